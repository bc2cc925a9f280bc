// The gas at the points of a bundle, as diffusion sees it.
#pragma once

#include <plenum/internal/dg/operators.hpp>
#include <plenum/internal/packed/gas.hpp>
#include <plenum/numerics/viscous.hpp>

namespace plenum::rkdg {

using namespace dg;

/// One thread's.
template <int D>
class CellGas {
 public:
  CellGas(const Problem& problem, const Space& space)
      : eos_(problem.eos()), laws_(problem), rows_(row_count, length(space)) {}

  /// All else speaks of these states, which are at the element's points.
  [[gnu::noinline, gnu::flatten]] void visit(const FiniteElement& element, Sheet states) {
    count_ = element.point_count();
    const Sheet rows = rows_;
    for (std::size_t q = 0, count = count_; q < count; ++q) {
      const Motion motion = motion_of<D>(states.get<D + 2>(q));
      set_vector<D>(rows, q, motion.velocity);
      rows[spare_row].set(q, motion.internal_energy);
    }
    const auto column = [&](int row) { return rows[row].data; };
    eos_.pressure(count_ * lane_count, states[0].data, column(spare_row), column(pressure_row));
    laws_.evaluate(count_ * lane_count, states[0].data, column(pressure_row),
                   {column(D), column(capacity_row), column(spare_row), column(by_energy_row)},
                   {column(viscosity_row), column(conductivity_row)});
  }

  /// The velocity and the temperature, with room after them for their values on the sides.
  Sheet diffused() const { return rows_; }
  Packs pressure() const { return rows_[pressure_row]; }
  Packs viscosity() const { return rows_[viscosity_row]; }
  Packs conductivity() const { return rows_[conductivity_row]; }

  /// Each coefficient's greatest value in the cell.
  Diffusion<Pack> greatest() const { return {most(viscosity()), most(conductivity())}; }

  /// Whether neither coefficient varies within any cell.
  bool is_uniform() const {
    PackMask varies(false);
    for (std::size_t q = 1; q < count_; ++q) {
      varies = varies || viscosity()[q] != viscosity()[0] || conductivity()[q] != conductivity()[0];
    }
    return !any(varies);
  }

  /// The penalty has the greatest coefficients, and acts on the lightest point too. At a corner,
  /// the stress couples the axes, and momentum decays faster than along any one of them.
  Pack greatest_diffusivity(Packs density) const {
    Pack least = density[0];
    for (std::size_t q = 1; q < count_; ++q) {
      least = min(least, density[q]);
    }
    constexpr double coupling = D > 1 ? 1.45 : 1;
    Diffusion<Pack> gas = greatest();
    gas.viscosity *= coupling;
    return diffusivity(least, most(rows_[by_energy_row]), gas);
  }

 private:
  enum Row {
    pressure_row = D + 1,
    viscosity_row,
    conductivity_row,
    capacity_row,
    by_energy_row,
    spare_row,
    row_count
  };

  static std::size_t length(const Space& space) {
    const FiniteElement& element = space.largest();
    return element.point_count() + element.side_count() * element.side_point_count() + 1;
  }

  Pack most(Packs values) const {
    Pack result = values[0];
    for (std::size_t q = 1; q < count_; ++q) {
      result = max(result, values[q]);
    }
    return result;
  }

  const Eos& eos_;
  ViscousGas laws_;
  Scratch rows_;
  std::size_t count_ = 0;
};

}  // namespace plenum::rkdg
