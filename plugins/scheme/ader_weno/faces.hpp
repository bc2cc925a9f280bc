// The faces of the owned cells, in SIMD numbers, and the arrays that pass between a step's sweeps.
#pragma once

#include <plenum/scheme.hpp>

#include "bundles.hpp"
#include "space_time.hpp"

namespace plenum::ader {

/// A side is numbered `slot * (dimension + 1) + side`. Spare lanes repeat the last face.
struct FacePack {
  ByLane<Index> left{};
  ByLane<Index> right{};  ///< Not on a boundary.
  std::array<ByLane<double>, 3> normal{};
  ByLane<double> area{};
  Index boundary = no_index;
};

template <int D>
std::size_t side_of(const Bundle& bundle, int lane, int side) {
  return std::size_t{D + 1} * bundle.cells[lane] + side;
}

/// The inverse of the distance along the normal from the left centre to the right one, or to the
/// boundary.
double nearness_of(const Cells& cells, const Face& face);

/// A face is numbered `pack * lane_count + lane`.
class Faces {
 public:
  Faces(const Problem& problem, Host& host, const SpaceTime& tables);

  static double bytes_per_cell(int dimension, bool is_viscous);

  /// Those within the domain come first, and then those of each boundary.
  std::span<const FacePack> packs() const { return packs_; }

  /// Of a side of an owned cell.
  Index face_of(std::size_t side) const { return uses_[side] / 2; }
  bool is_right(std::size_t side) const { return uses_[side] % 2 == 1; }
  bool on_boundary(std::size_t side) const { return face_of(side) >= first_on_boundary_; }
  Index boundary_of(std::size_t side) const { return packs_[face_of(side) / lane_count].boundary; }

  /// Each as `Predictor::side_record` gives it.
  CellArray records() const { return {records_.data(), {sides_ * record_size_}}; }
  double* record(std::size_t side) const { return &records_[side * record_size_]; }
  std::size_t record_size() const { return record_size_; }

  /// In a viscous run, means over the side and the step: of the viscous fluxes of momentum and
  /// energy out of the cell, of the velocity, and of the temperature. Then the cell's viscosity and
  /// conductivity.
  double* viscous_record(std::size_t side) const { return record(side) + 3 * variables_; }

  /// In a viscous run, `nearness_of` the faces of a pack.
  Pack nearness(std::size_t pack) const { return load(nearness_.data(), pack * lane_count); }

  /// The predicted states at the points of `SpaceTime::to_side_points`.
  double* boundary_states(std::size_t side) const {
    return &boundary_states_[(face_of(side) - first_on_boundary_) * boundary_values_];
  }

  /// In a viscous run, at each of the same points: the viscous fluxes out of the cell, and what the
  /// velocity and the temperature gain by their slopes along the normal, back to the centroid's
  /// depth.
  double* viscous_points(std::size_t side) const {
    return boundary_states(side) + boundary_points_ * variables_;
  }

  /// Times the area, averaged over the step.
  double* flux(std::size_t face) const { return &fluxes_[face * variables_]; }

  /// Of a case with a source.
  double* source_gain(std::size_t cell) const { return &source_gains_[cell * variables_]; }

 private:
  void add_packs(const Mesh& mesh, std::span<const Index> faces);

  std::size_t sides_;
  std::size_t variables_;
  std::size_t record_size_;
  std::size_t boundary_points_;
  std::size_t boundary_values_;
  std::vector<FacePack> packs_;
  std::vector<Index> uses_;
  std::size_t first_on_boundary_ = 0;
  Buffer nearness_;
  Buffer records_;
  Buffer boundary_states_;
  Buffer fluxes_;
  Buffer source_gains_;
};

}  // namespace plenum::ader
