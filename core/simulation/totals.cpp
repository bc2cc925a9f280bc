#include "core/simulation/totals.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <numeric>

#ifdef __clang__
#pragma clang diagnostic ignored "-Wpass-failed"  // Under a sanitizer no loop is vectorised.
#endif

namespace plenum {
namespace {

/// Sums in independent lanes, which lets the compiler vectorise without reordering anything.
double weighted_sum(In weights, In values, std::size_t count) {
  constexpr std::size_t width = 8;
  std::array<double, width> lanes{};
  std::size_t i = 0;
  for (; i + width <= count; i += width) {
#pragma omp simd
    for (std::size_t lane = 0; lane < width; ++lane) {
      lanes[lane] += weights[i + lane] * values[i + lane];
    }
  }
  const double tail = std::inner_product(weights + i, weights + count, values + i, 0.0);
  return std::accumulate(lanes.begin(), lanes.end(), tail);
}

}  // namespace

TotalsMeter::TotalsMeter(const Simulation& simulation)
    : zeros_(materials_of(simulation.eos()).size()),
      ranks_(simulation.ranks()),
      mesh_(simulation.mesh()),
      solver_(simulation.solver()),
      sweep_(mesh_, simulation.host()),
      scratch_(flow_scratch(simulation.eos(), simulation.host())),
      partial_sums_(sweep_.task_count(), zeros_),
      box_volumes_(longest_run, cell_volume(mesh_, 0)) {
  if (const Cells* cells = mesh_.cells()) {
    const std::span<const double> owned = cells->volumes.first(mesh_.cell_count());
    volume_ = std::accumulate(owned.begin(), owned.end(), 0.0);
  } else {
    volume_ = box_volumes_[0] * double(mesh_.cell_count());
  }
  volume_ = ranks_.sum_of(volume_);
}

void TotalsMeter::add_run(const Moment& moment, const CellRun& run, FlowColumns& scratch,
                          Sums& sums) const {
  const Cells* cells = mesh_.cells();
  const In volumes = cells != nullptr ? &cells->volumes[run.first_cell] : box_volumes_.data();
  const Conserved<Out>& now = scratch.conserved;
  solver_.averages(moment.state, run.first_slot, run.count, now);
  sums.gas[0].add(weighted_sum(volumes, now.mass, run.count));
  for (int axis = 0; axis < mesh_.dimension(); ++axis) {
    sums.gas[1 + axis].add(weighted_sum(volumes, now.momentum[axis], run.count));
  }
  sums.gas[4].add(weighted_sum(volumes, now.energy, run.count));
  if (!sums.materials.empty()) {
    add_materials(moment.state, run, volumes, scratch, sums);
  }

  if (moment.previous.data != nullptr) {
    // Only the earlier density is wanted; the rest lands on columns that have been summed.
    const Out change = scratch.primitive.density;
    solver_.averages(moment.previous, run.first_slot, run.count,
                     {change, now.momentum, now.energy});
    for (std::size_t i = 0; i < run.count; ++i) {
      change[i] = (now.mass[i] - change[i]) * (now.mass[i] - change[i]);
    }
    sums.gas[5].add(weighted_sum(volumes, change, run.count));
  }
}

/// Where the model does not carry the materials' masses, a mixed cell has one temperature.
void TotalsMeter::add_materials(const CellArray& state, const CellRun& run, In volumes,
                                FlowColumns& scratch, Sums& sums) const {
  const In density = scratch.conserved.mass;
  const FractionColumns masses(scratch.fractions.count, run.count);
  if (masses.count > 0 && !solver_.material_masses(state, run.first_slot, run.count, masses)) {
    solver_.fraction_averages(state, run.first_slot, run.count, scratch.fractions);
    scratch.derive_primitive(as_input(scratch.conserved), run.count);
    offered_by<Mixture>(scratch.eos)
        ->mass_fractions(run.count, scratch.primitive.pressure, scratch.fractions, masses);
    for (std::size_t k = 0; k < masses.count; ++k) {
      std::transform(density, density + run.count, masses[k], masses[k], std::multiplies());
    }
  }
  const Out rest = scratch.primitive.density;
  std::copy_n(density, run.count, rest);
  for (std::size_t k = 0; k < masses.count; ++k) {
    sums.materials[k].add(weighted_sum(volumes, masses[k], run.count));
    std::transform(rest, rest + run.count, masses[k], rest, std::minus());
  }
  sums.materials.back().add(weighted_sum(volumes, rest, run.count));
}

Integrals TotalsMeter::measure(const Moment& moment) {
  sweep_.for_each([&](const CellRun& run, std::size_t task, int thread) {
    add_run(moment, run, scratch_[thread], partial_sums_[task]);
  });
  auto [sums, materials] = zeros_;
  for (Sums& partial : partial_sums_) {
    for (std::size_t k = 0; k < sums.size(); ++k) {
      sums[k].add(partial.gas[k].value());
    }
    for (std::size_t k = 0; k < materials.size(); ++k) {
      materials[k].add(partial.materials[k].value());
    }
    partial = zeros_;
  }

  std::vector<double> whole(sums.size() + materials.size());
  for (std::size_t k = 0; k < whole.size(); ++k) {
    whole[k] = (k < sums.size() ? sums[k] : materials[k - sums.size()]).value();
  }
  ranks_.sum(whole);

  Integrals result{{{whole[0], {whole[1], whole[2], whole[3]}, whole[4]},
                    {whole.begin() + sums.size(), whole.end()}}};
  if (moment.residual) {
    result.residual = *moment.residual;
  } else if (moment.previous.data != nullptr) {
    result.residual = std::sqrt(whole[5] / volume_) / moment.step_size;
  } else if (moment.step > 0) {
    result.residual = std::numeric_limits<double>::quiet_NaN();
  }
  return result;
}

}  // namespace plenum
