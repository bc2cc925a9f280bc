// A mixture's shares on a tile: plain columns beside the records of the gas, numbered like those.
#pragma once

#include <plenum/internal/fv/mesh_passes.hpp>

#include "muscl.hpp"

namespace plenum::muscl {

/// One material's fraction of the volume, as `Records`.
struct FractionRecords : Strips<1> {
  void put(std::size_t first, const Values& values) const { set(first, values); }
  Values gather(const RecordIndex* index) const { return {plenum::gather(data, index)}; }
};

template <int D>
class Shares {
 public:
  /// `extra` more columns follow the shares.
  Shares(std::size_t fractions, std::size_t extra, std::size_t records)
      : fractions_(fractions),
        columns_(fractions > 0 ? 2 * fractions + extra : 0),
        stride_(padded(records) + batch_padding),
        buffer_(columns_ * stride_) {}

  std::size_t columns() const { return columns_; }
  Out operator[](std::size_t column) const { return buffer_.data() + column * stride_; }
  Fractions<Out> fractions() const { return {buffer_.data(), stride_, fractions_}; }
  Fractions<Out> masses() const { return {(*this)[fractions_], stride_, fractions_}; }
  FractionRecords records(std::size_t material) const { return {{(*this)[material]}}; }

  void put(std::size_t first, std::size_t count, Table<D> table) const {
    for (std::size_t k = 0; k < columns_; ++k) {
      for_lanes(count, [from = table[D + 2 + k], to = (*this)[k] + first](std::size_t i) {
        store(to, i, load(from, i));
      });
    }
  }

  void gather(const RecordIndex* index, std::size_t count, Table<D> table) const {
    for (std::size_t k = 0; k < columns_; ++k) {
      for_lanes(count, [=, from = (*this)[k], to = table[D + 2 + k]](std::size_t i) {
        store(to, i, plenum::gather(from, index + i));
      });
    }
  }

 private:
  std::size_t fractions_;
  std::size_t columns_;
  std::size_t stride_;
  Buffer buffer_;
};

/// All that a tile keeps of its means, its traces or its fluxes.
template <int D>
struct Store {
  Store(std::size_t fractions, std::size_t extra, std::size_t records)
      : space(Records<D + 2>::allocate(records)), gas(space), shares(fractions, extra, records) {}

  void put(std::size_t first, std::size_t count, Table<D> table) const {
    fv::put(gas, first, count, table);
    shares.put(first, count, table);
  }

  Buffer space;
  Records<D + 2> gas;
  Shares<D> shares;
};

}  // namespace plenum::muscl
