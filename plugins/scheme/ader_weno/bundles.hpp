// The stencils of all cells, laid out for SIMD across cells.
//
// A bundle is as many cells as a SIMD number has lanes. Within each range of nearby cells, those
// with stencils of the same shapes go together, and bundles share whatever matrices they have in
// common: on a regular mesh, nearly all. The others lie in the order of their use.
#pragma once

#include <mutex>

#include <plenum/host.hpp>
#include <plenum/internal/packed/sheet.hpp>

#include "stencils.hpp"

namespace plenum::ader {

using namespace packed;

template <class T>
using ByLane = std::array<T, lane_count>;

/// One stencil of each cell. A shorter one is filled up with the cell itself, and zeros.
struct BundleStencil {
  const ByLane<Index>* members = nullptr;
  /// By columns: `ByLane<double>` for a central stencil, and `ByLane<float>` for a sector.
  const void* matrix = nullptr;
  int size = 0;
  LaneSet present = 0;
};

struct Bundle {
  ByLane<Index> cells{};  ///< Lanes that are not the bundle's repeat its last cell.
  LaneSet lanes = 0;
  std::span<const BundleStencil> stencils;                   ///< At least one.
  BundleStencil wide;                                        ///< Central, and of one degree more.
  std::array<std::array<ByLane<double>, 3>, 3> gradients{};  ///< Of each reference coordinate.
};

class Bundles {
 public:
  static constexpr std::size_t range_length = 1024;

  /// Of the stencils' members, which no mesh can share.
  static double least_bytes_per_cell(int dimension, const StencilOptions& options);

  /// From a sample of the cells.
  static double estimated_bytes(const Mesh& mesh, const StencilOptions& options);

  Bundles(const Problem& problem, Host& host, const Basis& basis, const Basis* wide_basis,
          const StencilOptions& options);

  std::span<const Bundle> all() const { return bundles_; }
  std::size_t bundle_of(Index cell) const { return places_[cell] / lane_count; }
  int lane_of(Index cell) const { return int(places_[cell] % lane_count); }
  int degree_of(Index cell) const { return degrees_[cell]; }
  int rows_around(Index cell) const { return rows_around_[cell]; }
  int longest_stencil() const { return longest_stencil_; }

 private:
  /// Zeros that never move, one piece after another.
  class Arena {
   public:
    template <class T>
    T* take(std::size_t count) {
      return static_cast<T*>(take_bytes(count * sizeof(T)));
    }

   private:
    void* take_bytes(std::size_t bytes);

    std::vector<Buffer> chunks_;
    std::size_t used_ = 0;
  };

  struct SharedMatrices {
    std::mutex mutex;
    std::unordered_map<Signature, const void*, Signature::Hash> places;
  };

  void add_range(const Mesh& mesh, Index first, StencilFinder& finder, StencilFinder* wide_finder,
                 Arena& arena, SharedMatrices& shared);
  static BundleStencil pack(const Bundle& bundle, const ByLane<const Stencil*>& stencils, int rows,
                            bool is_central, Arena& arena, SharedMatrices& shared);

  std::vector<Bundle> bundles_;
  std::vector<Index> places_;
  std::vector<std::uint8_t> degrees_;
  std::vector<std::uint8_t> rows_around_;
  std::vector<Arena> arenas_;
  int longest_stencil_ = 0;
};

}  // namespace plenum::ader
