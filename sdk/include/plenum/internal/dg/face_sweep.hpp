// Carries out a task's `FacePlan`: traces, the batches of faces, and the way back to the cells.
// The equations come from a class with the members of `packed::FaceSolver`. If they are mixed,
// `carried_fluxes(batch, i, area, fluxes)` writes the rows after those of the gas, times the area.
#pragma once

#include <utility>

#include <plenum/internal/dg/bundle_map.hpp>
#include <plenum/internal/dg/face_plan.hpp>
#include <plenum/internal/dg/lookahead.hpp>
#include <plenum/internal/dg/operators.hpp>
#include <plenum/internal/dg/stage_boundary.hpp>
#include <plenum/internal/dg/viscous_terms.hpp>

namespace plenum::dg {

/// The most SIMD numbers in a batch of faces.
inline std::size_t face_batch_length(const Space& space) {
  return std::max(16, space.largest().side_point_count());
}

template <int D, class Equations>
class FaceSweep {
 public:
  static constexpr int variables = Equations::variables;

  FaceSweep(const Problem& problem, const Space& space, const FacePlan& plan, Equations& equations,
            ViscousTerms<D>* viscous)
      : problem_(problem),
        space_(space),
        plan_(plan),
        equations_(equations),
        viscous_(viscous),
        unknowns_(equations.unknowns()),
        boundary_(equations, space.degree(), face_batch_length(space)),
        points_(space.largest().side_point_count()),
        packs_per_batch_(face_batch_length(space) / points_),
        pool_(1, plan.most_items() * unknowns_.fluxes().count() * points_),
        states_(unknowns_.count(), 2 * face_batch_length(space) + 1),
        geometry_(7, face_batch_length(space) + 1) {}

  void begin(const TaskPlan& task, const Stage& stage) {
    state_ = stage.input;
    stage_ = &stage;
    trace_ = task.traces.data();
    pack_ = task.packs.data();
    move_ = task.moves.data();
    measures_ = task.geometry.data();
  }

  /// The sweep works it off as it goes.
  Lookahead& lookahead() { return lookahead_; }

  /// Evaluates the faces of the next group.
  void evaluate(const Group& group) {
    for (const FacePack* end = pack_ + group.packs; pack_ != end;) {
      std::size_t count = 1;
      while (count < packs_per_batch_ && pack_ + count != end &&
             pack_[count].boundary == pack_->boundary) {
        ++count;
      }
      evaluate_batch({pack_, count});
      pack_ += count;
    }
  }

  /// The outward fluxes times the areas, on the next side of the next bundle.
  void collect(Sheet fluxes) { gather<true>(fluxes); }
  const Move* next_moves() const { return move_; }

 private:
  Sheet item(std::size_t index) const {
    return pool_.tight(points_).from(index * unknowns_.fluxes().count() * points_);
  }

  Packs areas() const { return geometry_[0]; }
  Sheet normals() const { return geometry_.from_row(1); }
  Sheet positions() const { return geometry_.from_row(4); }

  void evaluate_batch(std::span<const FacePack> packs) {
    const FaceBatch batch{packs.size() * points_, states_, normals()};
    std::size_t first = 0;
    for (const FacePack& pack : packs) {
      const std::span traces(std::exchange(trace_, trace_ + pack.new_traces), pack.new_traces);
      const Move* moves = move_;
      for (const Trace& trace : traces) {
        take(trace);
      }
      gather<false>(states_.from(first));
      gather<false>(states_.from(batch.count + first));
      measure(pack, first);
      if (viscous_ != nullptr) {
        viscous_->evaluate_faces(pack, traces, moves,
                                 {states_.from(first), areas().from(first), normals().from(first),
                                  positions().from(first)},
                                 *stage_);
      }
      first += points_;
    }
    if (const Index boundary = packs[0].boundary; boundary != no_index) {
      boundary_.evaluate(problem_.boundary(boundary), batch, positions(), *stage_);
    }
    equations_.solve(batch);
    keep_fluxes(packs, batch);
  }

  void take(const Trace& wanted) const {
    const FiniteElement& element = space_.element(wanted.shape);
    const Sheet block{block_of(state_, wanted.block).data, std::size_t(element.size)};
    if (wanted.opposite_item == no_index) {
      trace(unknowns_, element, wanted.side, wanted.flat, block, item(wanted.item));
    } else {
      trace_both(unknowns_, element, wanted.side, block, item(wanted.item),
                 item(wanted.opposite_item));
    }
  }

  [[gnu::flatten]] void keep_fluxes(std::span<const FacePack> packs, FaceBatch batch) const {
    const Packs area = areas();
    std::size_t i = 0;
    for (const FacePack& pack : packs) {
      const Sheet fluxes = item(pack.item);
      for (std::size_t p = 0; p < fluxes.stride; ++p, ++i) {
        Values<variables> flux = equations_.face_flux(batch, i);
        for (Pack& value : flux) {
          value *= area[i];
        }
        fluxes.set(p, flux);
        if constexpr (Equations::mixed) {
          equations_.carried_fluxes(batch, i, area[i], fluxes.from(p));
        }
      }
    }
  }

  template <bool Signed>
  [[gnu::noinline, gnu::flatten]] void gather(Sheet target) {
    const Move* move = move_;
    if (move->last) {
      apply<Signed, 1, true>(move, target);
    } else {
      apply<Signed, 2, true>(move++, target);
    }
    while (!move->last) {
      apply<Signed, 1, false>(++move, target);
    }
    move_ = move + 1;
  }

  /// Most gathers have one move or two, and take one pass.
  template <bool Signed, int Count, bool First>
  void apply(const Move* moves, Sheet target) {
    const Move& move = moves[0];
    const Move& other = moves[Count - 1];
    const std::size_t points = points_;
    const std::array sources{item(move.item), item(other.item)};
    const std::array permuted{Permutation(move.from.data()), Permutation(other.from.data())};
    const std::array orders{plan_.order(move.order), plan_.order(other.order)};
    const int rows = Signed ? unknowns_.fluxes().count() : unknowns_.count();
    const PackMask lanes = mask_of(other.lanes);
    const Pack sign = select(mask_of(move.negated | other.negated), Pack(-1.0), Pack(1.0));
    for (std::size_t p = 0; p < points; ++p) {
      const std::array<std::size_t, 2> from{orders[0][p], orders[1][p]};
      if constexpr (First) {
        lookahead_.tick(lines_per_point_);
      }
      const auto move_row = [&](int v) {
        Pack value = permuted[0](sources[0][v], from[0]);
        if constexpr (Count == 2) {
          value = select(lanes, permuted[1](sources[1][v], from[1]), value);
        }
        value = Signed ? sign * value : value;
        target[v].set(p, First ? value : select(lanes, value, target[v][p]));
      };
      for (int v = 0; v < variables; ++v) {
        move_row(v);
      }
      for (int v = variables; v < rows; ++v) {
        move_row(v);
      }
    }
  }

  Pack next_measure() { return load(std::exchange(measures_, measures_ + lane_count), 0); }

  Vector<Pack> next_vector() {
    return {next_measure(), D > 1 ? next_measure() : Pack(0.0), D > 2 ? next_measure() : Pack(0.0)};
  }

  void measure(const FacePack& pack, std::size_t first) {
    const Pack area = next_measure();
    const Vector<Pack> normal = next_vector();
    const Sheet rows = geometry_.from(first);
    const std::size_t points = points_;
    if (D == 3 && pack.warped) {
      const Vector<Pack> along_x = next_vector();
      const Vector<Pack> along_y = next_vector();
      for (std::size_t p = 0; p < points; ++p) {
        const Point at = space_.largest().side_points[p].position;
        const Vector<Pack> local =
            area * normal + Pack(at.x - 0.5) * along_x + Pack(at.y - 0.5) * along_y;
        const Pack size = sqrt(dot(local, local));
        rows[0].set(p, size);
        set_vector<D>(rows.from_row(1), p, (1.0 / size) * local);
      }
    } else {
      for (std::size_t p = 0; p < points; ++p) {
        rows[0].set(p, area);
        set_vector<D>(rows.from_row(1), p, normal);
      }
    }
    for (int axis = 0; axis < D && pack.boundary != no_index; ++axis) {
      for (std::size_t p = 0; p < points; ++p) {
        positions()[axis].set(first + p, next_measure());
      }
    }
  }

  const Problem& problem_;
  const Space& space_;
  const FacePlan& plan_;
  Equations& equations_;
  ViscousTerms<D>* viscous_;
  Unknowns<D, Equations::mixed> unknowns_;
  StageBoundary<Equations> boundary_;
  std::size_t points_;
  std::size_t packs_per_batch_;
  Scratch pool_;
  Scratch states_;
  Scratch geometry_;

  /// The weak form of a nodal element takes a share of the lookahead.
  int lines_per_point_ = space_.largest().nodal ? 3 : unknowns_.count() + 1;
  Lookahead lookahead_;
  CellArray state_;
  const Stage* stage_ = nullptr;
  const Trace* trace_ = nullptr;
  const FacePack* pack_ = nullptr;
  const Move* move_ = nullptr;
  const double* measures_ = nullptr;
};

}  // namespace plenum::dg
