// The fluxes through one row of faces of a box, from the rows of primitive cell means around it.
#pragma once

#include <plenum/internal/fv/box_tile.hpp>
#include <plenum/internal/fv/lookahead.hpp>
#include <plenum/internal/fv/outside_states.hpp>
#include <plenum/limiter.hpp>
#include <plenum/numerics/runge_kutta.hpp>

#include "face_fluxes.hpp"
#include "limiter_tape.hpp"
#include "thresholds.hpp"

namespace plenum::muscl {

/// What a march along y or z keeps of its last step.
template <int D>
struct Front {
  Table<D> trace;  ///< On the upper faces of the last row that it reconstructed.
  Table<D> flux;   ///< Through the lower faces of that row.
};

template <int D>
class BoxFaces {
 public:
  BoxFaces(const Problem& problem, Lookahead& lookahead)
      : lookahead_(lookahead),
        box_(*problem.mesh().box()),
        fractions_(fraction_count(problem.eos())),
        extent_(problem.mesh().extent()),
        is_viscous_(problem.transport() != nullptr),
        limiter_(*offered_by<LineLimiter>(problem.part<Limiter>())),
        thresholds_(problem, limiter_.threshold_form()),
        fluxes_(problem),
        outside_(problem.eos()) {
    for (int axis = 0; axis < D; ++axis) {
      for (int end = 0; end < 2; ++end) {
        const Index boundary = box_.boundary[axis][end];
        boundaries_[axis][end] = boundary == no_index ? nullptr : &problem.boundary(boundary);
      }
    }
  }

  void start(const Stage& stage, In troubled, LimiterTape& tape) {
    tape_ = &tape;
    time_ = stage.time;
    reach_ = stage.reach;
    troubled_ = troubled;
    first_order_faces_ = 0;
  }

  std::size_t first_order_faces() const { return first_order_faces_; }

  /// The `count + 1` faces between the cells of a row. `means` holds two more cells at each end;
  /// those outside a boundary are overwritten.
  void along_row(const Row& row, Table<D> means, Table<D> flux) {
    const int count = int(row.count);
    const int last = box_.cells[0] - 1 - row.first[0];  // The box's last cell, within this row.
    const bool starts = is_outside(box_, 0, row.first[0] - 1);
    const bool ends = is_outside(box_, 0, row.first[0] + count);
    const auto set_outside = [&](int end, Table<D> inside, Table<D> target, bool ghost) {
      const Row cell{row.moved(0, end == 0 ? 0 : last).first, 1};
      const Table<D> state = outside(0, end, cell, inside, spare_[0], ghost);
      for (std::size_t v = 0; v < D + 2 + 2 * fractions_; ++v) {
        target[v][0] = state[v][0];
      }
    };
    const auto set_ends = [&](bool low_end, bool high_end, bool ghost) {
      if (low_end) {
        set_outside(0, means, means.from(-1), ghost);
      }
      if (high_end) {
        set_outside(1, means.from(last), means.from(last + 1), ghost);
      }
    };

    set_ends(starts, is_outside(box_, 0, row.first[0] + count + 1), true);
    reconstruct(0, row.count + 2, means.from(-2), means.from(-1), means, low_, high_);
    const Table<D> left = high_;
    const Table<D> right = low_.from(1);
    if (starts) {
      set_outside(0, right, left, false);
    }
    if (ends) {
      set_outside(1, left.from(count), right.from(count), false);
    }
    evaluate(0, {row.first, row.count + 1}, left, right, flux, [&] {
      set_ends(starts, ends, false);
      return Sides<D>{means.from(-1), means};
    });
  }

  /// Moves a front along y or z onto `row`, whose means are `centre`. Returns the flux that the
  /// front held, valid until the next move along this axis. A front that is `fresh` gets no flux.
  Table<D> move(Front<D>& front, int axis, const Row& row, Table<D> before, Table<D> centre,
                Table<D> after, bool fresh) {
    const int index = row.first[axis];
    const bool starts = is_outside(box_, axis, index - 1);
    const bool ends = is_outside(box_, axis, index);
    const Row below = row.moved(axis, -1);
    if (!ends) {
      reconstruct(axis, row.count, starts ? outside(axis, 0, row, centre, spare_[0], true) : before,
                  centre,
                  is_outside(box_, axis, index + 1) ? outside(axis, 1, row, centre, spare_[1], true)
                                                    : after,
                  low_, high_);
    }
    Table<D>& flux = free_fluxes_[axis - 1];
    if (!fresh) {
      const Table<D> left = starts ? outside(axis, 0, row, low_, spare_[0], false) : front.trace;
      const Table<D> right = ends ? outside(axis, 1, below, left, spare_[1], false) : low_;
      evaluate(axis, row, left, right, flux, [&] {
        return Sides<D>{starts ? outside(axis, 0, row, centre, spare_[0], false) : before,
                        ends ? outside(axis, 1, below, before, spare_[1], false) : centre, axis};
      });
    }
    std::swap(front.trace, high_);
    std::swap(front.flux, flux);
    return flux;
  }

 private:
  void reconstruct(int axis, std::size_t count, Table<D> before, Table<D> centre, Table<D> after,
                   Table<D> low, Table<D> high) const {
    if (reach_ == Reach::compact) {
      for (std::size_t v = 0; v < D + 2 + 2 * fractions_; ++v) {
        std::copy_n(centre[v], count, low[v]);
        std::copy_n(centre[v], count, high[v]);
      }
      return;
    }
    Table<D> thresholds;
    if (thresholds_.are_wanted()) {
      const double size = box_.spacing[axis] / extent_;
      thresholds = thresholds_.of(count, centre, [=](std::size_t) { return size * size * size; });
    }
    for (std::size_t v = 0; v < D + 2 + fractions_; ++v) {
      lookahead_.tick();
      limiter_.reconstruct({count, before[v], centre[v], after[v], thresholds[v], low[v], high[v]});
      if (tape_->is_on()) {
        pass_through_tape(count, before[v], centre[v], after[v], low[v], high[v]);
      }
    }
    for (std::size_t k = 0; k < 2 * fractions_; ++k) {
      lookahead_.tick();  // For the columns of mass fractions, which no limiter sees.
    }
    if (fractions_ > 0) {
      for_lanes(count, [=, fractions = fractions_](std::size_t i) {
        const Pack density = load(centre[0], i);
        for (const Table<D> trace : {low, high}) {
          store(trace[0], i,
                min(max(load(trace[0], i), (1 - most_fall) * density), (1 + most_fall) * density));
          bound_traces(centre.fractions(fractions), i, trace.fractions(fractions), i, 1);
          follow_volumes(centre.fractions(fractions), centre.masses(fractions), i,
                         trace.fractions(fractions), trace.masses(fractions), i);
        }
      });
    }
  }

  /// What is frozen is the limited slope over the central one.
  void pass_through_tape(std::size_t count, In before, In centre, In after, Out low,
                         Out high) const {
    for_lanes(count, [&](std::size_t i) {
      const Pack central = 0.5 * (load(after, i) - load(before, i));
      const Pack ratio = (load(high, i) - load(low, i)) / central;
      store(factors_, i, select(central == 0.0, 1.0, min(max(ratio, 0.0), 2.0)));
    });
    tape_->pass(count, factors_);
    for_lanes(count, [&](std::size_t i) {
      const Pack change = 0.25 * load(factors_, i) * (load(after, i) - load(before, i));
      store(low, i, load(centre, i) - change);
      store(high, i, load(centre, i) + change);
    });
  }

  /// Through the lower faces of `row`.
  template <class Means>
  void evaluate(int axis, const Row& row, Table<D> left, Table<D> right, Table<D> flux,
                const Means& means) {
    if (troubled_ != nullptr) {
      In below = troubled_ + row.moved(axis, -1).slot(box_);
      In above = troubled_ + row.slot(box_);
      for (std::size_t face = 0; face < row.count; ++face) {
        marks_[face] = below[face] + above[face];
      }
    }
    lookahead_.tick();
    first_order_faces_ += fluxes_.evaluate(row.count, {left, right, axis},
                                           troubled_ != nullptr ? marks_ : nullptr, means, flux);
    lookahead_.tick();
  }

  /// Fills and returns `result`, for the faces of `row` at one end of `axis`.
  Table<D> outside(int axis, int end, const Row& row, Table<D> inside, Table<D> result,
                   bool ghost) const {
    Point normal;
    normal[axis] = end == 0 ? -1 : 1;
    const Point first =
        box_.centre(row.first[0], row.first[1], row.first[2]) + 0.5 * box_.spacing[axis] * normal;
    for_lanes(row.count, [&](std::size_t i) {
      store(centres_, i,
            Vector<Pack>{first.x + lane_numbers(i) * box_.spacing.x, first.y, first.z});
      store(normals_, i, Vector<Pack>{normal.x, normal.y, normal.z});
    });
    const BoundaryFaces faces{boundaries_[axis][end],
                              {row.count, as_input(centres_), time_},
                              as_input(normals_),
                              ghost && is_viscous_};
    outside_.evaluate(faces, inside, result);
    if (ghost) {
      outside_.to_ghosts(faces, inside, result);
    }
    return result;
  }

  Lookahead& lookahead_;
  const Box box_;
  const std::size_t fractions_;
  const double extent_;
  const bool is_viscous_;
  const LineLimiter& limiter_;
  std::array<std::array<const Boundary*, 2>, 3> boundaries_{};
  Thresholds<D> thresholds_;
  FaceFluxes<D> fluxes_;
  OutsideStates<D> outside_;

  double time_ = 0;
  LimiterTape* tape_ = nullptr;
  Reach reach_ = Reach::full;
  In troubled_ = nullptr;
  std::size_t first_order_faces_ = 0;

  // Fronts trade tables with these, so nothing is copied and what is written is still in cache.
  Tables<D> tables_{4, fractions_};
  Table<D> low_ = tables_[0];
  Table<D> high_ = tables_[1];
  std::array<Table<D>, 2> free_fluxes_{tables_[2], tables_[3]};

  Tables<D> spare_{2, fractions_};
  Columns columns_{8, column_length};
  Vector<Out> centres_ = columns_.take_vector();
  Vector<Out> normals_ = columns_.take_vector();
  Out marks_ = columns_.take();
  Out factors_ = columns_.take();
};

}  // namespace plenum::muscl
