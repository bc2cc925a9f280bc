// What a boundary holds on a pack of faces, for one Runge-Kutta stage.
//
// An inlet or an outlet leaves some values free, and returns those inside. Held to its own trace, a
// polynomial has no boundary condition at all, and grows where viscosity dominates. So the boundary
// is asked again with the gas inside nudged, and a value that follows gets no slope across the
// face.
#pragma once

#include <plenum/internal/dg/viscous_terms.hpp>
#include <plenum/internal/packed/gas.hpp>
#include <plenum/numerics/face_frame.hpp>
#include <plenum/numerics/hold.hpp>
#include <plenum/numerics/viscous.hpp>

#include "side_gradient.hpp"

namespace plenum::rkdg {

/// Each is 1 where the boundary holds the value, and 0 where it does not.
struct Grip {
  Pack across;  ///< The velocity along the normal.
  Pack along;   ///< The rest of it.
  Pack temperature;
};

/// One thread's.
template <int D>
class StageHold {
 public:
  StageHold(const Problem& problem, const Space& space)
      : problem_(problem),
        count_(space.largest().side_point_count()),
        blends_(space.degree() >= 3),
        gas_(problem.eos(), count_),
        laws_(problem),
        side_gradient_(space.largest()),
        rows_(row_count, count_),
        holds_(2 * hold_rows, count_) {}

  /// All else speaks of these points. The velocity inside is that of the viscous terms, so that a
  /// component that the boundary leaves free has no jump.
  void visit(Index boundary, const FacePoints& points, Sheet velocity, const Stage& stage) const {
    for (std::size_t p = 0; p < count_; ++p) {
      rows_[density_row].set(p, points.left[0][p]);
      set_vector<D>(rows_.from_row(velocity_rows), p, vector_at<D>(velocity, p));
      rows_[spare_rows].set(p, motion_of<D>(points.left.get<D + 2>(p)).internal_energy);
    }
    gas_.find_all(count_, rows_[density_row], rows_[spare_rows]);
    const auto ask = [&](double time, Sheet rows) {
      find_hold(problem_.boundary(boundary), problem_.eos(),
                {points_of(count_, points.positions, time),
                 as_input(columns_of<3>(points.normals)),
                 {rows_[density_row].data, as_input(columns_of<3>(rows_.from_row(velocity_rows))),
                  gas_.pressure().data},
                 {columns_of<3>(rows), rows[3].data, rows[4].data, rows[5].data}});
    };
    ask(stage.time, holds_);
    std::copy_n(holds_.data, value_rows * holds_.stride * lane_count, rows_[held_rows].data);
    if (blends_ && !stage.gives_rates()) {
      blend(stage, ask);
    }
    nudge(points.normals);
    ask(stage.time, sample());
    find_grips(points.normals);
    find_free_drag(points, velocity);
  }

  Vector<Pack> velocity(std::size_t p) const { return vector_at<D>(rows_.from_row(held_rows), p); }
  Pack temperature(std::size_t p) const { return rows_[held_rows + 3][p]; }
  Grip grip(std::size_t p) const {
    return {rows_[grip_rows][p], rows_[grip_rows + 1][p], rows_[grip_rows + 2][p]};
  }

  /// The flux of momentum times the area, as far as the velocity along the face is free.
  Vector<Pack> free_drag(std::size_t p) const { return vector_at<D>(rows_.from_row(drag_rows), p); }

 private:
  /// Those of a `Hold`. The first are values.
  enum HoldRow {
    temperature_of_hold = 3,
    value_rows,
    shears_row = value_rows,
    conducts_row,
    hold_rows
  };

  enum Row {
    density_row,
    velocity_rows,
    held_rows = velocity_rows + 3,
    grip_rows = held_rows + value_rows,
    drag_rows = grip_rows + 3,
    temperature_rows = drag_rows + 3,  ///< Before and after the nudge.
    viscosity_row = temperature_rows + 2,
    spare_rows,
    row_count = spare_rows + 4
  };

  /// The velocity's share is the smaller, so that the heat of its sound wave goes unnoticed.
  static constexpr double density_nudge = 1e-4;
  static constexpr double mach_nudge = 2e-5;

  Sheet sample() const { return holds_.from_row(hold_rows); }

  /// Warms the gas inside at its pressure, and speeds it up across the face and along it.
  void nudge(Sheet normals) const {
    const Sheet velocity = rows_.from_row(velocity_rows);
    problem_.eos().temperature(count_ * lane_count, rows_[density_row].data, gas_.pressure().data,
                               rows_[temperature_rows].data);
    for (std::size_t p = 0; p < count_; ++p) {
      const Pack push = mach_nudge * gas_.sound_speed()[p];
      const FaceFrame<D, Pack> frame(vector_at<D>(normals, p));
      set_vector<D>(velocity, p,
                    vector_at<D>(velocity, p) + frame.to_mesh({push, push, Pack(0.0)}));
      rows_[density_row].set(p, (1 - density_nudge) * rows_[density_row][p]);
    }
    problem_.eos().temperature(count_ * lane_count, rows_[density_row].data, gas_.pressure().data,
                               rows_[temperature_rows + 1].data);
  }

  /// A value is held if it follows up to a tenth of the nudge, and free from 0.4 on: a far field
  /// follows half of what sound carries.
  void find_grips(Sheet normals) const {
    const auto grip = [](const Pack& change, const Pack& nudge) {
      return min(max((0.4 - change / nudge) * (1 / 0.3), 0.0), 1.0);
    };
    for (std::size_t p = 0; p < count_; ++p) {
      const Pack push = mach_nudge * gas_.sound_speed()[p];
      const Vector<Pack> moved = FaceFrame<D, Pack>(vector_at<D>(normals, p))
                                     .to_face(vector_at<D>(sample(), p) - vector_at<D>(holds_, p));
      const Pack warmed = sample()[temperature_of_hold][p] - holds_[temperature_of_hold][p];
      const Pack warming = rows_[temperature_rows + 1][p] - rows_[temperature_rows][p];
      rows_.from_row(grip_rows).set(
          p, Values<3>{grip(moved.x, push), holds_[shears_row][p] * grip(moved.y, push),
                       holds_[conducts_row][p] * grip(warmed, warming)});
    }
  }

  /// With no slope across the face, the shear stress is that of the normal velocity's slope along
  /// it. So a developed flow leaves undisturbed.
  void find_free_drag(const FacePoints& points, Sheet velocity) const {
    const Sheet drag = rows_.from_row(drag_rows);
    const auto freedom = [&](std::size_t p) { return holds_[shears_row][p] - grip(p).along; };
    PackMask is_free(false);
    for (std::size_t p = 0; p < count_; ++p) {
      is_free = is_free || freedom(p) > 0.0;
      set_vector<D>(drag, p, {0.0, 0.0, 0.0});
    }
    if (D == 1 || !any(is_free)) {
      return;
    }
    const auto spare = [&](int k) { return rows_[spare_rows + k].data; };
    laws_.evaluate(count_ * lane_count, points.left[0].data, gas_.pressure().data,
                   {rows_[temperature_rows].data, spare(0), spare(1), spare(2)},
                   {rows_[viscosity_row].data, spare(3)});
    side_gradient_.find(
        points.positions,
        [&](std::size_t p) {
          return dot_in<D>(vector_at<D>(velocity, p), vector_at<D>(points.normals, p));
        },
        drag);
    for (std::size_t p = 0; p < count_; ++p) {
      set_vector<D>(
          drag, p,
          (-freedom(p) * rows_[viscosity_row][p] * points.areas[p]) * vector_at<D>(drag, p));
    }
  }

  /// See `StageData`. Most boundaries hold the same at the far end of the step, and need no more.
  template <class Ask>
  void blend(const Stage& stage, const Ask& ask) const {
    const Sheet held = rows_.from_row(held_rows);
    const std::array<double, 4>& times = stage.data.times;
    const bool is_early = stage.time - times[0] < times[3] - stage.time;
    for (int turn = 0; turn < 4; ++turn) {
      const int k = is_early ? 3 - turn : turn;
      ask(times[k], sample());
      PackMask changes(turn > 0);
      for (int row = 0; row < value_rows; ++row) {
        for (std::size_t p = 0; p < count_; ++p) {
          const Pack change = sample()[row][p] - holds_[row][p];
          changes = changes || change != 0.0;
          held[row].set(p, held[row][p] + stage.data.weights[k] * change);
        }
      }
      if (!any(changes)) {
        return;
      }
    }
  }

  const Problem& problem_;
  std::size_t count_;
  bool blends_;
  Gas gas_;
  ViscousGas laws_;
  SideGradient<D> side_gradient_;
  Scratch rows_;
  Scratch holds_;  ///< At the stage's time, and a sample.
};

}  // namespace plenum::rkdg
