// The piecewise polynomials on a mesh, laid out for SIMD across cells.
//
// The state is stored in blocks of as many cells as a SIMD number has lanes. The owned cells of one
// shape in a block are a bundle, which is the unit of all work; nearly every bundle fills its
// block.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <plenum/cell_array.hpp>
#include <plenum/internal/dg/element.hpp>
#include <plenum/mesh.hpp>
#include <plenum/numerics/columns.hpp>

namespace plenum::dg {

/// One bit per lane.
using LaneSet = std::uint8_t;

struct Bundle {
  Index block = 0;
  Shape shape = Shape::vertex;
  LaneSet lanes = 0;
  LaneSet affine = 0;        ///< Simplices, parallelograms and parallelepipeds.
  std::size_t geometry = 0;  ///< Where its numbers start in `Space::geometry`.

  bool is_affine() const { return affine == lanes; }

  /// A lane that is not the bundle's repeats its first cell, so that every lane holds a sound
  /// state.
  int lane_for(int lane) const { return (lanes >> lane & 1) != 0 ? lane : __builtin_ctz(lanes); }
};

/// The SIMD numbers that describe the cells of a bundle, in order.
enum BundleGeometry {
  inverse_jacobian_entry,  ///< Its mean over the cell.
  /// Times the sum over the sides of area and signal speed, the inverse of the stable step.
  pace_entry,
  /// The vectors that multiply each coordinate in the cell's map, taken about the middle. If the
  /// bundle is not affine, those of xy, xz, yz and xyz follow.
  map_entries,
};

/// The bits of the coordinates in each of those products.
constexpr int map_product(int dimension, int term) {
  return dimension == 3 ? std::array{1, 2, 4, 3, 5, 6, 7}[term] : term + 1;
}

/// What lies beyond a side of a cell.
struct Neighbour {
  Index slot = no_index;  ///< Or, with `side` below zero, the boundary.
  std::int16_t side = -1;
  Shape shape = Shape::vertex;
};

/// Bundles that are swept together, on one thread.
struct Range {
  std::size_t first = 0;
  std::size_t end = 0;
};

/// The first cell on which there is no such space, and why not.
struct Unfit {
  enum Reason { shape, mixed_faces, folded } reason;
  Index cell;
};

std::optional<Unfit> first_unfit_cell(const Mesh& mesh);

class Space {
 public:
  /// The mesh must come as `Cells`, with no unfit one. `extra` more values follow the coefficients
  /// of each cell. Only `with_halo` are the halo cells measured too.
  Space(const Mesh& mesh, int degree, int variables, int extra, int lanes, bool with_halo = false);

  const Mesh& mesh() const { return mesh_; }
  const Cells& cells() const { return *mesh_.cells(); }
  int degree() const { return degree_; }
  int lanes() const { return int(layout_.block); }

  /// Coefficient m of variable v is the value `v * element.size + m`.
  Layout layout() const { return layout_; }
  std::size_t first_extra() const { return first_extra_; }

  const FiniteElement& element(Shape shape) const { return *elements_[std::size_t(shape)]; }
  const FiniteElement& element(const Bundle& bundle) const { return element(bundle.shape); }
  std::span<const Shape> shapes() const { return shapes_; }
  /// No other has more coefficients, points or sides. All have the same points on a side.
  const FiniteElement& largest() const { return element(shapes_.back()); }

  std::span<const Bundle> bundles() const { return bundles_; }
  std::span<const Bundle> bundles(std::size_t task) const {
    return bundles().subspan(tasks_[task].first, tasks_[task].end - tasks_[task].first);
  }
  /// If made `with_halo`: bundles of all cells, owned or not.
  std::span<const Bundle> bundles_with_halo() const { return bundles_with_halo_; }
  const Bundle& bundle_with_halo(Index block, Shape shape) const {
    const Bundle* first = &bundles_with_halo_[first_of_block_[block]];
    return first->shape == shape ? first[0] : first[1];
  }

  /// They do not depend on the number of threads, and no two share a block.
  std::span<const Range> tasks() const { return tasks_; }
  double* geometry(const Bundle& bundle) const { return geometry_.data() + bundle.geometry; }

  Index cell(const Bundle& bundle, int lane) const {
    return bundle.block * lanes() + bundle.lane_for(lane);
  }

  bool is_affine(Index cell) const { return (affine_[cell / lanes()] >> cell % lanes() & 1) != 0; }
  /// Whether a block is full of affine cells of one shape.
  bool is_uniform(Index block) const { return uniform_[block]; }

  /// Sides are numbered as in the element.
  Index face(Index cell, int side) const {
    return cells().sides(cell)[element(cells().shapes[cell]).sides[side].in_mesh];
  }
  Neighbour neighbour(Index cell, int side) const;

 private:
  void make_bundles(bool with_halo);
  void add_bundles(Index block, std::size_t cell_count, std::vector<Bundle>& bundles,
                   std::size_t& size) const;
  void make_tasks(bool with_halo);
  void measure(const Bundle& bundle, int lane);

  const Mesh& mesh_;
  int degree_;
  std::span<const Shape> shapes_;
  std::array<std::optional<FiniteElement>, shape_count> elements_;
  std::size_t first_extra_ = 0;
  Layout layout_;
  std::vector<Bundle> bundles_;
  std::vector<Bundle> bundles_with_halo_;
  std::vector<Index> first_of_block_;  ///< Among those.
  std::vector<LaneSet> affine_;        ///< Of each block.
  std::vector<bool> uniform_;
  std::vector<Range> tasks_;
  Buffer geometry_;
};

}  // namespace plenum::dg
