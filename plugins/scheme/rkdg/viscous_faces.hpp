// The interior penalty on a pack of faces. Of the velocity and the temperature w, each side brings
// its trace, its own outward flux f, and its stiffness s times its viscosity or conductivity. With
// the weight a = s_R / (s_L + s_R),
//
//   w^ = w_L - a (w_L - w_R),    f^ = a f_L - (1 - a) f_R + a s_L (w_L - w_R).
//
// These are the harmonic weights of Ern, Stephansen and Zunino (2009), doi:10.1093/imanum/drm050.
// With them, a thin or viscous neighbour does not shorten a cell's step. On a boundary a is 1, and
// w_R is what the boundary holds.
#pragma once

#include "stage_hold.hpp"

namespace plenum::rkdg {

/// One thread's. An item of its pool has the rows of w, those of f, and a tail of two stiffnesses.
template <int D>
class ViscousFaces {
 public:
  static constexpr int quantities = D + 1;
  static constexpr int rows = 2 * quantities;
  /// Momentum along the normal feels this much of the viscosity.
  static constexpr double normal_share = 4.0 / 3;

  ViscousFaces(const Problem& problem, const Space& space, const FacePlan& plan)
      : plan_(plan),
        points_(space.largest().side_point_count()),
        item_size_(rows * points_ + 2),
        pool_(1, (2 + plan.most_items()) * item_size_),
        hold_(problem, space) {}

  Sheet item(std::size_t index) const { return spare(2 + index); }

  static void set_stiffness(Sheet item, const Pack& stiffness, const Diffusion<Pack>& gas) {
    item[rows].set(0, normal_share * stiffness * gas.viscosity);
    item[rows].set(1, stiffness * gas.conductivity);
  }

  /// Leaves w^ in the pack's item, and f^ with the work of the stress.
  void evaluate(const FacePack& pack, const Move* moves, const FacePoints& points,
                const Stage& stage) const {
    moves = gather_trace(moves, spare(0));
    if (pack.boundary == no_index) {
      gather_trace(moves, spare(1));
      meet(spare(0), spare(1), item(pack.item));
    } else {
      hold_.visit(pack.boundary, points, spare(0), stage);
      meet_boundary(spare(0), points.normals, item(pack.item));
    }
  }

  /// For one side of a bundle: sets w^, and adds the outward f^. Returns the next side's moves.
  [[gnu::noinline, gnu::flatten]] const Move* collect(const Move* move, Sheet values,
                                                      Sheet fluxes) const {
    const std::size_t points = points_;
    do {
      const Sheet source = item(move->item);
      const Permutation permuted(move->from.data());
      const std::uint8_t* order = plan_.order(move->order);
      const PackMask lanes = mask_of(move->lanes);
      const Pack sign = select(mask_of(move->negated), Pack(-1.0), Pack(1.0));
      for (std::size_t p = 0; p < points; ++p) {
        const std::size_t from = order[p];
        for (int v = 0; v < quantities; ++v) {
          write(values[v], p, lanes, permuted(source[v], from));
          write(fluxes[v], p, lanes, fluxes[v][p] + sign * permuted(source[quantities + v], from));
        }
      }
    } while (!(move++)->last);
    return move;
  }

 private:
  Sheet spare(std::size_t index) const { return pool_.tight(points_).from(index * item_size_); }

  [[gnu::noinline, gnu::flatten]] const Move* gather_trace(const Move* move, Sheet target) const {
    apply<true>(*move, target);
    while (!move->last) {
      apply<false>(*++move, target);
    }
    return move + 1;
  }

  template <bool First>
  void apply(const Move& move, Sheet target) const {
    const Sheet source = item(move.item);
    const Permutation permuted(move.from.data());
    const std::uint8_t* order = plan_.order(move.order);
    const PackMask lanes = mask_of(move.lanes);
    const auto copy = [&](int row, std::size_t from, std::size_t to) {
      const Pack value = permuted(source[row], from);
      target[row].set(to, First ? value : select(lanes, value, target[row][to]));
    };
    for (std::size_t p = 0; p < target.stride; ++p) {
      const std::size_t from = order[p];
      for (int row = 0; row < rows; ++row) {
        copy(row, from, p);
      }
    }
    copy(rows, 0, 0);
    copy(rows, 1, 1);
  }

  static void keep(Sheet result, std::size_t p, const Values<quantities>& values,
                   Values<quantities> fluxes) {
    for (int axis = 0; axis < D; ++axis) {
      fluxes[D] += values[axis] * fluxes[axis];
    }
    result.set(p, values);
    result.from_row(quantities).set(p, fluxes);
  }

  [[gnu::noinline, gnu::flatten]] static void meet(Sheet left, Sheet right, Sheet result) {
    Values<2> weights;
    Values<2> penalties;
    for (int kind = 0; kind < 2; ++kind) {
      const Pack sum = left[rows][kind] + right[rows][kind];
      weights[kind] = right[rows][kind] / select(sum > 0.0, sum, Pack(1.0));
      penalties[kind] = weights[kind] * left[rows][kind];
    }
    for (std::size_t p = 0; p < result.stride; ++p) {
      Values<quantities> values;
      Values<quantities> fluxes;
      for (int v = 0; v < quantities; ++v) {
        const Pack jump = left[v][p] - right[v][p];
        const Pack from_right = right[quantities + v][p];
        values[v] = left[v][p] - weights[v / D] * jump;
        fluxes[v] = weights[v / D] * (left[quantities + v][p] + from_right) - from_right +
                    penalties[v / D] * jump;
      }
      keep(result, p, values, fluxes);
    }
  }

  /// Of a value that is not held, neither the jump nor the flux from inside counts.
  void meet_boundary(Sheet inside, Sheet normals, Sheet result) const {
    for (std::size_t p = 0; p < result.stride; ++p) {
      const Grip grip = hold_.grip(p);
      const Vector<Pack> normal = vector_at<D>(normals, p);
      const auto held_part = [&](const Vector<Pack>& whole) {
        return grip.along * whole +
               ((grip.across - grip.along) * dot_in<D>(whole, normal)) * normal;
      };
      const Vector<Pack> slip = held_part(vector_at<D>(inside, p) - hold_.velocity(p));
      const Vector<Pack> drag =
          held_part(vector_at<D>(inside.from_row(quantities), p) + inside[rows][0] * slip) +
          hold_.free_drag(p);
      const Pack excess = grip.temperature * (inside[D][p] - hold_.temperature(p));
      Values<quantities> values;
      Values<quantities> fluxes;
      for (int axis = 0; axis < D; ++axis) {
        values[axis] = inside[axis][p] - slip[axis];
        fluxes[axis] = drag[axis];
      }
      values[D] = inside[D][p] - excess;
      fluxes[D] = grip.temperature * (inside[quantities + D][p] + inside[rows][1] * excess);
      keep(result, p, values, fluxes);
    }
  }

  const FacePlan& plan_;
  std::size_t points_;
  std::size_t item_size_;
  Scratch pool_;
  StageHold<D> hold_;
};

}  // namespace plenum::rkdg
