#include "core/simulation/averages.hpp"

#include <plenum/numerics/gas.hpp>

namespace plenum {

FlowColumns::FlowColumns(const Eos& law, std::size_t length)
    : eos(law), fractions(fraction_count(law), length), storage(15, length) {}

void FlowColumns::derive_primitive(const Conserved<In>& amounts, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) {
    const double mass = amounts.mass[i];
    const Point momentum = value_at(amounts.momentum, i);
    const Point velocity = mass != 0 ? momentum / mass : Point{};
    primitive.density[i] = mass;
    set_at(primitive.velocity, i, velocity);
    thermodynamics.internal_energy[i] = amounts.energy[i] - 0.5 * dot(momentum, velocity);
  }
  eos.pressure(count, primitive.density, thermodynamics.internal_energy, primitive.pressure,
               fractions);
}

void FlowColumns::derive(std::size_t count) {
  derive_primitive(as_input(conserved), count);
  eos.thermodynamics(count, primitive.density, primitive.pressure, thermodynamics, fractions);
  eos.temperature(count, primitive.density, primitive.pressure, temperature, fractions);
  for (std::size_t i = 0; i < count; ++i) {
    mach[i] = norm(value_at(primitive.velocity, i)) / thermodynamics.sound_speed[i];
  }
}

void FlowColumns::take_averages(const Solver& solver, const CellArray& state,
                                const CellRun& run) const {
  solver.averages(state, run.first_slot, run.count, conserved);
  if (fractions.count > 0) {
    solver.fraction_averages(state, run.first_slot, run.count, fractions);
  }
}

void FlowColumns::take_values(const Solver& solver, const CellArray& state, const CellRun& run,
                              std::span<const Point> points) const {
  solver.values(state, run.first_slot, run.count, points, conserved);
  if (fractions.count > 0) {
    solver.fraction_values(state, run.first_slot, run.count, points, fractions);
  }
}

void FlowColumns::read(const Solver& solver, const CellArray& state, const CellRun& run) {
  take_averages(solver, state, run);
  derive(run.count);
}

std::vector<FlowColumns> flow_scratch(const Eos& eos, const Host& host) {
  std::vector<FlowColumns> scratch;
  scratch.reserve(host.threads());
  for (int thread = 0; thread < host.threads(); ++thread) {
    scratch.emplace_back(eos);
  }
  return scratch;
}

CellState slot_state(const Solver& solver, const Eos& eos, const CellArray& state,
                     std::size_t slot) {
  const FlowColumns flow(eos, 1);
  flow.take_averages(solver, state, {.first_slot = slot, .count = 1});
  const std::vector<double> fractions = fractions_at(flow.fractions, 0);
  return {gas_state(eos, value_at(flow.conserved, 0), fractions), fractions};
}

Sweep::Sweep(const Mesh& mesh, Host& host) : host_(host), runs_(cell_runs(mesh)), task_starts_{0} {
  // A cell takes a few nanoseconds, and waking the threads a few microseconds.
  constexpr std::size_t cells_per_task = 2048;
  for (std::size_t run = 1; run < runs_.size(); ++run) {
    if (runs_[run].first_cell - runs_[task_starts_.back()].first_cell >= cells_per_task) {
      task_starts_.push_back(run);
    }
  }
  task_starts_.push_back(runs_.size());
}

}  // namespace plenum
