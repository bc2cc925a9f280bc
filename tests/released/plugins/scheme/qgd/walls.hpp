// Finds which faces of a boundary are closed. A piecewise one may be a wall in places only.
#pragma once

#include <plenum/internal/fv/outside_states.hpp>

#include "solver.hpp"

namespace plenum::qgd {

template <int D>
class Walls {
 public:
  /// 1 where the boundary would turn back a gas that left through it, and 0 elsewhere. Valid until
  /// the next call.
  In closed(const BoundaryFaces& faces, Table<D> inside) const {
    const std::size_t count = faces.centres.count;
    const Out result = tables_[2][0];
    if (faces.boundary->placement() == Placement::on_face) {
      std::fill_n(result, padded(count), 0.0);
      return result;
    }
    const Table<D> pushed = tables_[0];
    const Table<D> reply = tables_[1];
    for_lanes(count, [&](std::size_t i) {
      const Vector<Pack> velocity = load<Pack, D>(inside.vector(), i);
      pushed.set(i, inside.get(i));
      store<D>(pushed.vector(), i,
               velocity + (2.0 * norm(velocity) + nudge) * load(faces.normals, i));
    });
    outside_.evaluate(faces, pushed, reply);
    for_lanes(count, [&](std::size_t i) {
      const Vector<Pack> normal = load(faces.normals, i);
      const Pack leaving = dot(load<Pack, D>(pushed.vector(), i), normal);
      const Pack returning = dot(load<Pack, D>(reply.vector(), i), normal);
      store(result, i, select(abs(leaving + returning) < 1e-10 * leaving, Pack(1.0), Pack(0.0)));
    });
    return result;
  }

  /// The share of the way to the ghost beyond a face over which its pressure must rise with the
  /// force. A wall bears the gas; a given state holds on the face; a copy stays a copy.
  static Pack borne_share(const BoundaryFaces& faces, const Pack& closed) {
    return faces.boundary->placement() == Placement::on_face ? Pack(0.5) : closed;
  }

 private:
  /// Any speed that no inflow is likely to have.
  static constexpr double nudge = 0.7390851332;

  OutsideStates<D> outside_;
  Tables<D> tables_{3};
};

}  // namespace plenum::qgd
