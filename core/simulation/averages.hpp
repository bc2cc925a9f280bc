// Cell averages, and the quantities that users read from them.
#pragma once

#include <vector>

#include <plenum/numerics/cell_runs.hpp>
#include <plenum/numerics/columns.hpp>
#include <plenum/numerics/fraction_columns.hpp>
#include <plenum/scheme.hpp>

namespace plenum {

template <class Column>
Point value_at(const Vector<Column>& columns, std::size_t i) {
  return {columns.x[i], columns.y[i], columns.z[i]};
}

template <class Column>
Primitive<double> value_at(const Primitive<Column>& columns, std::size_t i) {
  return {columns.density[i], value_at(columns.velocity, i), columns.pressure[i]};
}

template <class Column>
Conserved<double> value_at(const Conserved<Column>& columns, std::size_t i) {
  return {columns.mass[i], value_at(columns.momentum, i), columns.energy[i]};
}

inline void set_at(const Vector<Out>& columns, std::size_t i, const Point& value) {
  columns.x[i] = value.x;
  columns.y[i] = value.y;
  columns.z[i] = value.z;
}

inline void set_at(const Conserved<Out>& columns, std::size_t i, const Conserved<double>& value) {
  columns.mass[i] = value.mass;
  set_at(columns.momentum, i, value.momentum);
  columns.energy[i] = value.energy;
}

/// Columns for one run of cells, or for so many points.
struct FlowColumns {
  explicit FlowColumns(const Eos& law, std::size_t length = longest_run);

  /// Sets `primitive`, with the present `fractions`. The velocity of a vacuum is 0.
  void derive_primitive(const Conserved<In>& amounts, std::size_t count);

  /// Sets all other columns from `conserved` and `fractions`.
  void derive(std::size_t count);

  /// These two set `conserved` and `fractions` alone.
  void take_averages(const Solver& solver, const CellArray& state, const CellRun& run) const;
  void take_values(const Solver& solver, const CellArray& state, const CellRun& run,
                   std::span<const Point> points) const;

  /// Sets all columns from the averages.
  void read(const Solver& solver, const CellArray& state, const CellRun& run);

  /// Of any material, the last too.
  double fraction(std::size_t material, std::size_t i) const {
    return material < fractions.count ? fractions[material][i] : rest_at(fractions, i);
  }

  const Eos& eos;
  FractionColumns fractions;
  Columns storage;
  Conserved<Out> conserved = storage.take_conserved();
  Primitive<Out> primitive = storage.take_primitive();
  Thermodynamics<Out> thermodynamics = storage.take_thermodynamics();
  Out temperature = storage.take();
  Out mach = storage.take();
};

/// One for each thread.
std::vector<FlowColumns> flow_scratch(const Eos& eos, const Host& host);

struct CellState {
  GasState<double> gas;
  std::vector<double> fractions;
};

/// The average state of one cell, for checks and messages.
CellState slot_state(const Solver& solver, const Eos& eos, const CellArray& state,
                     std::size_t slot);

/// Visits the owned cells on all threads, in tasks that do not depend on their number.
class Sweep {
 public:
  Sweep(const Mesh& mesh, Host& host);

  std::size_t task_count() const { return task_starts_.size() - 1; }

  /// Calls `work(run, task, thread)` for every run; those of one task come in order.
  template <class Work>
  void for_each(const Work& work) const {
    host_.for_each(task_count(), [&](std::size_t task, int thread) {
      for (std::size_t run = task_starts_[task]; run < task_starts_[task + 1]; ++run) {
        work(runs_[run], task, thread);
      }
    });
  }

 private:
  Host& host_;
  std::vector<CellRun> runs_;
  std::vector<std::size_t> task_starts_;
};

}  // namespace plenum
