// Section 3: a stencil's matrix times the differences of its members' means from the cell's.
#pragma once

#include <plenum/internal/packed/gas.hpp>
#include <plenum/internal/packed/gather.hpp>
#include <plenum/internal/packed/multiply.hpp>

#include "bundles.hpp"

namespace plenum::ader {

/// The means of the cells in these slots.
template <int D>
[[gnu::always_inline]] inline State<D> means_of(const CellArray& state,
                                                const ByLane<Index>& slots) {
  return gather<D + 2>(
      [&, data = state.data](int lane) { return data + std::size_t{D + 2} * slots[lane]; });
}

/// One thread's.
template <int D>
class StencilProduct {
 public:
  static constexpr int variables = D + 2;

  StencilProduct(const Basis& basis, const Bundles& bundles)
      : size_(basis.size()), differences_(1, variables * bundles.longest_stencil()) {}

  /// Meanwhile it asks for the memory of `next`.
  template <class Number>
  [[gnu::noinline]] void apply(const BundleStencil& stencil, const BundleStencil& next,
                               const CellArray& state, const State<D>& means,
                               Sheet polynomial) const {
    const auto* matrix = static_cast<const ByLane<Number>*>(stencil.matrix);
    const Sheet differences{differences_.data, 1};
    const State<D> own = means;
    const CellArray array = state;
    for (int k = 0; k < stencil.size; ++k) {
      prefetch_bytes<1>(next.members, k * sizeof(ByLane<Index>));
      State<D> difference = means_of<D>(array, stencil.members[k]);
      for (int v = 0; v < variables; ++v) {
        difference[v] -= own[v];
      }
      differences.set(k * variables, difference);
    }
    const std::uintptr_t lead =
        reinterpret_cast<std::uintptr_t>(next.matrix) - reinterpret_cast<std::uintptr_t>(matrix);
    constexpr int tallest = (register_count - 1) / (variables + 1);
    for (int row = 0; row < size_;) {
      const int rest = size_ - row;
      const int height = rest <= tallest ? rest : std::min(tallest, (rest + 1) / 2);
      with_constant<tallest>(height, [&](auto constant) {
        tile<constant>(matrix + row, lead, stencil.size, polynomial.from(row));
      });
      row += height;
    }
  }

 private:
  /// An address beyond the matrix is harmless.
  template <std::size_t Count>
  static void prefetch_bytes(const void* place, std::uintptr_t offset) {
    for (std::size_t byte = 0; byte < Count; byte += 64) {
      __builtin_prefetch(
          reinterpret_cast<const void*>(reinterpret_cast<std::uintptr_t>(place) + offset + byte), 0,
          2);
    }
  }

  template <int Height, class Number>
  [[gnu::noinline]] void tile(const ByLane<Number>* entries, std::uintptr_t lead, int columns,
                              Sheet out) const {
    const int rows = size_;
    Packs differences = differences_[0];
    std::array<State<D>, Height> sums;
    sums.fill(zeros<variables>());
    for (int k = 0; k < columns; ++k, entries += rows, differences = differences.from(variables)) {
      prefetch_bytes<Height * sizeof(*entries)>(entries, lead);
      Values<Height> factors;
#pragma GCC unroll 16
      for (int row = 0; row < Height; ++row) {
        factors[row] = widened(entries[row].data());
      }
#pragma GCC unroll 16
      for (int v = 0; v < variables; ++v) {
        const Pack difference = in_register(differences[v]);
#pragma GCC unroll 16
        for (int row = 0; row < Height; ++row) {
          sums[row][v] = xsimd::fma(factors[row], difference, sums[row][v]);
        }
      }
    }
#pragma GCC unroll 16
    for (int row = 0; row < Height; ++row) {
      out.set(row, sums[row]);
    }
  }

  int size_;
  Scratch differences_;
};

}  // namespace plenum::ader
