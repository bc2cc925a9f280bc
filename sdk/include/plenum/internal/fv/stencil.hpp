// The cells from which one cell takes its gradient, and their weights.
#pragma once

#include <array>
#include <memory_resource>
#include <vector>

#include <plenum/numerics/shapes.hpp>
#include <plenum/scheme.hpp>

namespace plenum::fv {

/// The slots of a cell's face neighbours, and then of theirs, each once and without the cell.
std::vector<Index> two_layers(const Cells& cells, Index cell);

/// The gradient is the sum over the members of weight * (member's mean - own mean). It is the
/// least-squares one, so exact for linear data on any cell but those beside a boundary that copies.
class Stencil {
 public:
  struct Member {
    Index slot = no_index;  ///< `no_index` for the ghost beyond a boundary face.
    Point distance{};
    Point weight{};
  };

  Stencil(const Problem& problem, Index cell,
          std::pmr::memory_resource* memory = std::pmr::get_default_resource());

  /// One per side of the cell, in their order, and then the further ones, if it needs any.
  std::span<const Member> members() const { return members_; }
  std::size_t further_count() const { return members_.size() - sides_; }

  /// From the cell's centre to that of one of its faces.
  const Point& to_face(std::size_t side) const { return to_faces_[side]; }

  /// As in `GradientBatch`: by how much the vectors to the faces can be stretched, and still end
  /// within the convex hull of the face neighbours' centres.
  double leeway() const;

 private:
  void find_weights(bool by_nearness);
  double amplification() const;
  void widen(const Cells& cells, Index cell);
  void flatten_towards(const Point& normal);
  double leeway_along(const Point& direction) const;

  int dimension_;
  int sides_ = 0;
  std::array<Point, most_sides> to_faces_{};
  std::pmr::vector<Member> members_;
};

}  // namespace plenum::fv
