// Conserved states on faces, to and from the case's flux and boundary plugins. Each plugin is
// called once per batch.
#pragma once

#include <plenum/flux.hpp>
#include <plenum/internal/packed/gas.hpp>
#include <plenum/internal/packed/height.hpp>
#include <plenum/numerics/characteristics.hpp>
#include <plenum/numerics/face_frame.hpp>
#include <plenum/numerics/fraction_columns.hpp>
#include <plenum/scheme.hpp>

namespace plenum::packed {

/// `count` SIMD numbers of points on faces.
struct FaceBatch {
  std::size_t count = 0;
  Sheet states;   ///< The left ones, and from `count` on the right ones. May be overwritten.
  Sheet normals;  ///< Three rows.
};

struct BoundaryPoints {
  std::size_t count = 0;
  Sheet positions;  ///< Three rows each.
  Sheet normals;
  double time = 0;
  bool for_slopes = false;  ///< As in `BoundaryBatch`.
};

/// Of a small departure from a state, the waves that leave through a face.
template <int D>
class LeavingWaves {
 public:
  LeavingWaves(const GasState<Pack>& gas, const Vector<Pack>& normal) : waves_(gas) {
    constexpr double least_mach = 0.01;  // A ramp, so that round-off in still gas decides nothing.
    waves_.set_direction(normal);
    const Pack mach = dot_in<D>(gas.velocity, normal) / gas.sound_speed;
    for (int wave = 0; wave < D + 3; ++wave) {
      const double sound = wave == 1 ? 1 : (wave == 2 ? -1 : 0);
      shares_[wave] = min(max((mach + sound) * (1 / least_mach), 0.0), 1.0);
    }
  }

  Conserved<Pack> operator()(const Conserved<Pack>& change) const {
    Values<D + 3> amplitudes = waves_.split(change);
    for (int wave = 0; wave < D + 3; ++wave) {
      amplitudes[wave] *= shares_[wave];
    }
    return waves_.join(amplitudes);
  }

 private:
  Characteristics<D, Pack> waves_;
  Values<D + 3> shares_;
};

/// One thread's.
template <int D, bool Mixed = false>
class FaceSolver {
 public:
  static constexpr bool mixed = Mixed;
  static constexpr int variables = D + 2;  ///< Of the gas.

  /// No batch has more states than `length`, those of both sides together.
  FaceSolver(const Problem& problem, std::size_t length, const Composition& composition = {})
      : flux_(problem.part<Flux>()),
        unknowns_(composition),
        gas_(problem.eos(), length),
        rows_(inside_rows + 3, length + 1),
        waves_(Mixed ? 4 : 0, length + 1),
        inside_shares_(2 * unknowns_.masses(), length + 1) {}

  const Unknowns<D, Mixed>& unknowns() const { return unknowns_; }

  /// Leaves the velocities, in the faces' frames, in place of the momenta.
  [[gnu::flatten]] void solve(const FaceBatch& batch) const {
    const auto [count, states, normals] = batch;
    for (std::size_t i = 0; i < count; ++i) {
      const FaceFrame<D, Pack> frame(vector_at<D>(normals, i));
      const Motion left = motion_of<D>(states.get<variables>(i));
      const Motion right = motion_of<D>(states.get<variables>(count + i));
      const Vector<Pack> left_velocity = frame.to_face(left.velocity);
      const Vector<Pack> right_velocity = frame.to_face(right.velocity);
      set_vector<D>(states.from_row(1), i, left_velocity);
      set_vector<D>(states.from_row(1), count + i, right_velocity);
      states[D + 1].set(i, left.internal_energy);
      states[D + 1].set(count + i, right.internal_energy);
    }
    gas_.find_all(2 * count, states[0], states[D + 1], fractions_of(states));
    flux_.evaluate({count * lane_count,
                    D,
                    gas_from(batch, 0),
                    gas_from(batch, count),
                    {rows_[0].data, columns_of<D>(rows_.from_row(1)), rows_[D + 1].data},
                    unknowns_.fractions() > 0 ? waves() : Waves<Out>()});
  }

  /// Once solved, if there are fractions.
  Waves<Out> waves() const {
    return {waves_[0].data, waves_[1].data, waves_[2].data, waves_[3].data};
  }

  State<D> face_flux(const FaceBatch& batch, std::size_t i) const {
    Conserved<Pack> flux = conserved_of<D>(rows_.get<variables>(i));
    flux.momentum = FaceFrame<D, Pack>(vector_at<D>(batch.normals, i)).to_mesh(flux.momentum);
    return state_of<D>(flux);
  }

  /// Once solved: a left state, or from `batch.count` on a right one, in its face's frame.
  GasState<Pack> gas(const FaceBatch& batch, std::size_t i) const {
    return load<Pack, D>(gas_from(batch, i), 0);
  }

  /// For a boundary that copies. A copy of the trace would let the cell's own polynomial feed the
  /// waves that enter, which is unstable. So the right states come as means over the cell, and keep
  /// only those waves; the ones that leave are taken from the traces on the left.
  /// A mixture keeps the composition of its mean.
  void take_leaving_waves(const FaceBatch& batch) const {
    for (std::size_t i = 0; i < batch.count; ++i) {
      const State<D> given = batch.states.get<variables>(batch.count + i);
      const Conserved<Pack> mean = conserved_of<D>(given);
      const Sheet right = batch.states.from(batch.count + i);
      const GasState<Pack> gas = gas_.complete<D>(given, fractions_of(right));
      Conserved<Pack> change = conserved_of<D>(batch.states.get<variables>(i)) - mean;
      if constexpr (Mixed) {
        const Sheet slopes = gas_.energy_slopes();
        for (int k = 0; k < unknowns_.fractions(); ++k) {
          change.energy -=
              slopes[k][0] * (fractions_of(batch.states)[k][i] - fractions_of(right)[k][0]);
        }
      }
      const LeavingWaves<D> leaving(gas, vector_at<D>(batch.normals, i));
      const Conserved<Pack> mixed_waves = mean + leaving(change);
      const Pack loss =
          gas.internal_energy - motion_of<D>(state_of<D>(mixed_waves)).internal_energy;
      const PackMask mild =
          abs(mixed_waves.mass - mean.mass) < 0.5 * mean.mass &&
          loss < 0.5 * thermal_reserve(gas.density, gas.sound_speed, gas.grueneisen);
      right.set(0, state_of<D>(select(mild, mixed_waves, mean)));
      for (int v = unknowns_.first_mass(); v < unknowns_.count(); ++v) {
        right[v].set(0, right[v][0] * (right[0][0] / mean.mass));
      }
    }
  }

  /// Turns the states inside into those outside.
  void outside(const Boundary& boundary, const BoundaryPoints& points, Sheet states) const {
    const Sheet velocity = rows_.from_row(inside_rows);
    for (std::size_t i = 0; i < points.count; ++i) {
      const Motion motion = motion_of<D>(states.get<variables>(i));
      set_vector<3>(velocity, i, motion.velocity);
      states[D + 1].set(i, motion.internal_energy);
    }
    gas_.find_pressure(points.count, states[0], states[D + 1], fractions_of(states));
    const BoundaryBatch batch{
        points_of(points.count, points.positions, points.time),
        as_input(columns_of<3>(points.normals)),
        {states[0].data, as_input(columns_of<3>(velocity)), gas_.pressure().data},
        given(),
        fractions_in(fractions_of(states), unknowns_.fractions()),
        points.for_slopes};
    const int masses = unknowns_.masses();
    for (int k = 0; k < masses; ++k) {
      for (std::size_t i = 0; i < points.count; ++i) {
        inside_shares_[k].set(i, fractions_of(states)[k][i]);
        inside_shares_[masses + k].set(i, states[unknowns_.first_mass() + k][i] / states[0][i]);
      }
    }
    boundary.evaluate(batch);
    if (masses > 0) {
      find_mass_fractions_outside(
          gas_.mixture(), boundary.placement(), batch, fractions_in(inside_shares_, masses),
          fractions_in(inside_shares_.from_row(masses), masses), masses_of(states));
    }
    conserve_given(points.count, states);
  }

  /// A field's states at the positions.
  void sample(const Field& field, std::size_t count, Sheet positions, double time,
              Sheet states) const {
    const Fractions<Out> fractions = fractions_in(fractions_of(states), unknowns_.fractions());
    field.evaluate(points_of(count, positions, time), given(), fractions);
    if (unknowns_.masses() > 0) {
      gas_.mixture().mass_fractions(count * lane_count, given().pressure, fractions,
                                    masses_of(states));
    }
    conserve_given(count, states);
  }

 private:
  /// The rows before these hold what a plugin gives.
  static constexpr int inside_rows = 5;

  static Sheet fractions_of(Sheet states) { return Mixed ? states.from_row(variables) : Sheet(); }

  Fractions<Out> masses_of(Sheet states) const {
    return fractions_in(states.from_row(unknowns_.first_mass()), unknowns_.masses());
  }

  GasState<In> gas_from(const FaceBatch& batch, std::size_t first) const {
    const Sheet states = batch.states.from(first);
    return {states[0].data,
            as_input(columns_of<D>(states.from_row(1))),
            gas_.pressure().from(first).data,
            states[D + 1].data,
            gas_.sound_speed().from(first).data,
            gas_.grueneisen().from(first).data};
  }

  Primitive<Out> given() const {
    return {rows_[0].data, columns_of<3>(rows_.from_row(1)), rows_[4].data};
  }

  /// A state that is not admissible becomes NaN, which makes the run look for the cause. The rows
  /// of the masses come as fractions.
  void conserve_given(std::size_t count, Sheet states) const {
    std::copy_n(rows_[4].data, count * lane_count, gas_.pressure().data);
    gas_.find_rest(count, rows_[0], fractions_of(states));
    for (std::size_t i = 0; i < count; ++i) {
      const Pack density = select(admissible(rows_[0][i], gas_.sound_speed()[i]), rows_[0][i],
                                  Pack(std::numeric_limits<double>::quiet_NaN()));
      const GasState<Pack> gas{.density = density,
                               .velocity = vector_at<D>(rows_.from_row(1), i),
                               .internal_energy = gas_.internal_energy()[i]};
      states.set(i, state_of<D>(conserved(gas)));
      for (int v = unknowns_.first_mass(); v < unknowns_.count(); ++v) {
        states[v].set(i, density * states[v][i]);
      }
    }
  }

  const Flux& flux_;
  Unknowns<D, Mixed> unknowns_;
  Gas gas_;
  Scratch rows_;
  Scratch waves_;
  Scratch inside_shares_;
};

}  // namespace plenum::packed
