// The D + 2 variables of a batch of cells or faces: density, velocity and pressure, or their
// conserved counterparts, or the fluxes of those.
//
// A mixture's shares follow: its fractions of the volume, and then those of the mass. The conserved
// counterparts of the latter are masses per volume. Fluxes end with the interface velocity.
#pragma once

#include <array>
#include <cstddef>

#include <plenum/authoring/lanes.hpp>
#include <plenum/cell_array.hpp>
#include <plenum/fractions.hpp>
#include <plenum/internal/array_of.hpp>
#include <plenum/internal/fv/tile.hpp>
#include <plenum/numerics/columns.hpp>

namespace plenum::fv {

/// A batch, with room for the two cells that a row of them needs at each end.
inline constexpr std::size_t column_length = batch_size + 2 * batch_padding;

/// `N` columns, a stride apart.
template <int N>
struct Strips {
  static constexpr int variables = N;
  using Values = std::array<Pack, variables>;

  double* data = nullptr;
  std::size_t stride = 0;

  Out operator[](std::size_t variable) const { return data + variable * stride; }

  Values get(std::size_t i) const {
    return array_of<N>([&](int v) { return load((*this)[v], i); });
  }

  void set(std::size_t i, const Values& values) const {
    for (int v = 0; v < variables; ++v) {
      store((*this)[v], i, values[v]);
    }
  }
};

template <int D>
struct Table : Strips<D + 2> {
  static constexpr int last = D + 1;

  /// The cells of `array` from this slot to the end of its block.
  static Table at(const CellArray& array, std::size_t slot) {
    return {{&array(slot, 0), array.layout.block}};
  }

  Table from(std::ptrdiff_t i) const { return {{this->data + i, this->stride}}; }

  /// Of a mixture with `count` of each.
  Fractions<Out> fractions(std::size_t count) const {
    return {(*this)[D + 2], this->stride, count};
  }
  Fractions<Out> masses(std::size_t count) const {
    return {(*this)[D + 2 + count], this->stride, count};
  }

  /// The vector's columns, with `axis` first: on a box, that is all there is to a face's frame.
  Vector<Out> vector(int axis = 0) const {
    const auto column = [&](int k) {
      return (*this)[1 + (axis + k < D ? axis + k : axis + k - D)];
    };
    return {column(0), D > 1 ? column(1) : nullptr, D > 2 ? column(2) : nullptr};
  }

  Primitive<Out> primitive(int axis = 0) const { return {(*this)[0], vector(axis), (*this)[last]}; }
  Conserved<Out> conserved(int axis = 0) const { return {(*this)[0], vector(axis), (*this)[last]}; }
};

/// Owns tables of `column_length`, which may also be indexed a little below zero.
template <int D>
class Tables {
 public:
  /// Each has room for a mixture with so many `fractions`.
  explicit Tables(std::size_t count, std::size_t fractions = 0)
      : size_(stride * (D + 2 + (fractions > 0 ? 2 * fractions + 1 : 0))),
        buffer_(count * size_ + batch_padding) {}

  Table<D> operator[](std::size_t k) const {
    return {{buffer_.data() + batch_padding + k * size_, stride}};
  }

 private:
  // The gap between columns is the room below index zero. An odd number of cache lines spreads the
  // columns over all sets of the cache.
  static constexpr std::size_t stride = column_length + batch_padding;
  static_assert(stride / batch_padding % 2 == 1);

  std::size_t size_;
  Buffer buffer_;
};

}  // namespace plenum::fv
