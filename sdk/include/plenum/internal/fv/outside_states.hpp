// Asks a boundary plugin for the states outside a batch of faces.
#pragma once

#include <plenum/internal/fv/table.hpp>
#include <plenum/numerics/fraction_columns.hpp>

namespace plenum::fv {

struct BoundaryFaces {
  const Boundary* boundary = nullptr;
  Points centres{};
  Vector<In> normals{};
  bool for_slopes = false;  ///< As in `BoundaryBatch`.
};

template <int D>
class OutsideStates {
 public:
  /// For one gas.
  OutsideStates() = default;
  explicit OutsideStates(const Eos& eos)
      : mixture_(offered_by<Mixture>(eos)), fractions_(fraction_count(eos)) {}

  void evaluate(const BoundaryFaces& faces, Table<D> inside, Table<D> outside) const {
    BoundaryBatch batch{faces.centres,
                        faces.normals,
                        as_input(inside.primitive()),
                        outside.primitive(),
                        outside.fractions(fractions_),
                        faces.for_slopes};
    for (int axis = D; axis < 3; ++axis) {
      batch.inside.velocity[axis] = zeros_;
      batch.outside.velocity[axis] = unused_[axis];
    }
    if (fractions_ == 0) {
      faces.boundary->evaluate(batch);
      return;
    }
    copy_fractions(faces.centres.count, inside.fractions(fractions_), batch.fractions);
    faces.boundary->evaluate(batch);
    find_mass_fractions_outside(*mixture_, faces.boundary->placement(), batch,
                                inside.fractions(fractions_), inside.masses(fractions_),
                                outside.masses(fractions_));
  }

  /// Turns outside states into the means of ghost cells, which only slopes see. A state that holds
  /// on the face is extrapolated, so that the slope beside it stays exact for linear data.
  void to_ghosts(const BoundaryFaces& faces, Table<D> inside, Table<D> outside) const {
    if (faces.boundary->placement() != Placement::on_face) {
      return;
    }
    for (std::size_t v = 0; v < D + 2 + 2 * fractions_; ++v) {
      for_lanes(faces.centres.count, [=](std::size_t i) {
        store(outside[v], i, 2.0 * load(outside[v], i) - load(inside[v], i));
      });
    }
  }

 private:
  const Mixture* mixture_ = nullptr;
  std::size_t fractions_ = 0;
  Columns columns_{4, column_length};
  In zeros_ = columns_.take();
  Vector<Out> unused_ = columns_.take_vector();
};

}  // namespace plenum::fv
