// A Runge-Kutta DG solver: the passes of a stage over all tasks, and the state as the host reads
// it. Each stage
//   1. advances the weak form of the model's `Equations` (stage_sweep.hpp; euler.hpp is one),
//   2. looks at each new polynomial on its own (inspection.hpp),
//   3. asks the indicator which of the suspect ones are troubled (marking.hpp),
//   4. hands those to the model's `Limiter`,
//   5. and hands any that may not be admissible to the model's `Guard` (positivity.hpp is one).
// The projection of the initial data takes steps 2 to 5 as well. A model that takes viscosity has a
// function `viscous_terms` (viscous_terms.hpp).
#pragma once

#include <deque>

#include <plenum/internal/dg/continuation.hpp>
#include <plenum/internal/dg/reading.hpp>
#include <plenum/internal/dg/worker.hpp>
#include <plenum/limiter.hpp>
#include <plenum/numerics/dimension.hpp>
#include <plenum/numerics/overlap.hpp>

namespace plenum::dg {

/// An array of the solver's own.
struct OwnArray {
  OwnArray() = default;
  OwnArray(const Layout& layout, const Mesh& mesh)
      : buffer(layout.size(mesh.slot_count())), array{buffer.data(), layout} {}

  Buffer buffer;
  CellArray array;
};

template <int D, class Model>
class DgSolver final : public RungeKuttaSolver {
 public:
  static constexpr int variables = D + 2;

  /// `Options` may derive from those of method.hpp, to reach the equations.
  template <class Options>
  DgSolver(const Problem& problem, Host& host, const Options& options)
      : RungeKuttaSolver(problem, host),
        unknowns_(options.composition),
        needs_(options.degree > 0
                   ? offered_by<PolynomialLimiter>(problem.part<Limiter>())->needs(options.degree)
                   : PolynomialNeeds{.idle = true}),
        guarded_(options.guarded && options.degree > 0),
        space_(problem.mesh(), options.degree, unknowns_.count(), needs_.idle ? 0 : 1, lane_count,
               problem.transport() != nullptr),
        plan_(space_, problem, host),
        overlap_(space_.tasks().size(), [&](std::size_t task) { return reads_halo(task); }),
        rules_(space_),
        findings_(space_.tasks().size()) {
    if (!needs_.idle) {
      neighbours_.emplace(space_, host);
      means_ = OwnArray({std::size_t(unknowns_.count()), lane_count}, problem.mesh());
    }
    if (needs_.blends) {
      fits_ = OwnArray(layout_of_fits(space_, unknowns_.count()), problem.mesh());
    }
    const Setting setting{problem, space_, plan_, rules_, neighbours_ ? &*neighbours_ : nullptr,
                          guarded_};
    ViscousTermsByThread<D> viscous(host.threads());
    if constexpr (requires { Model::viscous_terms; }) {
      if (problem.transport() != nullptr) {
        viscous = Model::viscous_terms(problem, space_, plan_, host.threads());
      }
    }
    penalties_ = viscous.front().get();
    for (auto& terms : viscous) {
      workers_.emplace_back(setting, options, std::move(terms));
    }
  }

  Layout layout() const override { return space_.layout(); }

  std::size_t working_bytes() const override {
    return RungeKuttaSolver::working_bytes() +
           (means_.buffer.size() + fits_.buffer.size()) * sizeof(double);
  }

  void project(const Field& field, double time, const CellArray& state) override {
    for_tasks([&](Worker<D, Model>& worker, std::size_t task) {
      worker.project(task, field, time, state, unlimited(), findings_[task]);
    });
    if (!host().anywhere(assessment().unphysical != no_index)) {
      limit(state, time);
    }
  }

  Assessment assess(const CellArray& state) override {
    for_tasks([&](Worker<D, Model>& worker, std::size_t task) {
      worker.assess(task, state, findings_[task]);
    });
    return assessment();
  }

  /// As on the largest element: a triangle among quadrilaterals packs its values closer.
  Variable variable_of(std::size_t value) const override {
    const std::size_t row = value / space_.largest().size;
    return row == D + 1 ? Variable::energy
                        : (row > 0 && row <= D ? Variable::momentum : Variable::mass);
  }

  void averages(const CellArray& state, std::size_t first_slot, std::size_t count,
                const Conserved<Out>& result) const override {
    read_means(space_, state, first_slot, count, 0, columns(result, count));
  }

  int degree() const override { return space_.degree(); }

  void values(const CellArray& state, std::size_t first_slot, std::size_t count,
              std::span<const Point> points, const Conserved<Out>& result) const override {
    read_values(space_, state, first_slot, count, points, 0,
                columns(result, count * points.size()));
  }

  void fraction_averages(const CellArray& state, std::size_t first_slot, std::size_t count,
                         const Fractions<Out>& result) const override {
    read_means(space_, state, first_slot, count, variables, columns(result));
  }

  void fraction_values(const CellArray& state, std::size_t first_slot, std::size_t count,
                       std::span<const Point> points, const Fractions<Out>& result) const override {
    read_values(space_, state, first_slot, count, points, variables, columns(result));
  }

  bool material_masses(const CellArray& state, std::size_t first_slot, std::size_t count,
                       const Fractions<Out>& result) const override {
    if (unknowns_.masses() > 0) {
      read_means(space_, state, first_slot, count, unknowns_.first_mass(), columns(result));
    }
    return unknowns_.masses() > 0;
  }

  std::span<const char* const> array_names() const override {
    static constexpr const char* names[] = {"troubled"};
    return {names, needs_.idle ? 0U : 1U};
  }

  void array(const CellArray& state, std::size_t /*place*/, std::size_t first_slot,
             std::size_t count, Out result) const override {
    for (std::size_t k = 0; k < count; ++k) {
      result[k] = state(first_slot + k, space_.first_extra());
    }
  }

  const void* extension(std::string_view id) const override {
    return id == WallPenalties::id ? penalties_ : nullptr;
  }

 private:
  bool exchanges_input() const override { return true; }

  bool reads_halo(std::size_t task) const {
    const std::vector<Index>& blocks = plan_.task(task).blocks;
    return std::any_of(blocks.begin(), blocks.end(), [&](std::size_t block) {
      return (block + 1) * lane_count > space_.mesh().cell_count();
    });
  }

  Assessment stage(const Stage& stage) override {
    const auto advance = [&](std::size_t task, int thread) {
      workers_[thread].advance(task, stage, unlimited(), findings_[task]);
    };
    if (stage.gives_rates()) {
      host().for_each(findings_.size(), advance);
      return {};
    }
    overlap_.exchange_and_run(host(), stage.input, 1, advance);
    if (const Assessment found = assessment(); host().anywhere(found.unphysical != no_index)) {
      return found;
    }
    limit(stage.output, stage.output_time);
    return stage.last ? assess(stage.output) : Assessment{};
  }

  /// Follows up the concerns of the last inspection.
  void limit(const CellArray& state, double time) {
    const bool concerned =
        std::any_of(findings_.begin(), findings_.end(),
                    [](const Findings& found) { return !found.concerns.empty(); });
    if (needs_.blends) {
      for_tasks([&](Worker<D, Model>& worker, std::size_t task) {
        worker.record(task, state, unlimited());
      });
      host().exchange(fits_.array, 1);
    }
    if (!needs_.idle) {
      host().exchange(state, 1);
      host().exchange(means_.array, 1);
    }
    if (concerned && !needs_.idle) {
      for_tasks([&](Worker<D, Model>& worker, std::size_t task) {
        worker.mark(state, time, findings_[task]);
      });
    }
    if (concerned) {
      for_tasks([&](Worker<D, Model>& worker, std::size_t task) {
        worker.limit(state, unlimited(), time, findings_[task]);
      });
    }
    tally(!needs_.idle, "troubled_cells", &Findings::troubled_cells);
    tally(guarded_, "scaled_cells", &Findings::scaled_cells);
  }

  void tally(bool applies, std::string_view name, std::uint64_t Findings::*count) {
    std::uint64_t sum = 0;
    for (Findings& found : findings_) {
      sum += std::exchange(found.*count, 0);
    }
    if (applies) {
      host().tally(name, sum);
    }
  }

  Assessment assessment() const {
    double fastest_rate = 0;
    Index unphysical = no_index;
    for (const Findings& found : findings_) {
      fastest_rate = std::max(fastest_rate, found.fastest_rate);
      unphysical = std::min(unphysical, found.unphysical);
    }
    return {problem().template part<Flux>().step_factor() / fastest_rate, unphysical};
  }

  template <class Work>
  void for_tasks(const Work& work) {
    host().for_each(findings_.size(),
                    [&](std::size_t task, int thread) { work(workers_[thread], task); });
  }

  Unlimited unlimited() const { return {means_.array, fits_.array}; }

  /// Those of the variables. The momenta beyond the dimension are set to zero.
  static std::array<Out, variables> columns(const Conserved<Out>& result, std::size_t count) {
    std::array<Out, variables> all{result.mass};
    for (int axis = 0; axis < 3; ++axis) {
      if (axis < D) {
        all[1 + axis] = result.momentum[axis];
      } else {
        std::fill_n(result.momentum[axis], count, 0.0);
      }
    }
    all[D + 1] = result.energy;
    return all;
  }

  static std::vector<Out> columns(const Fractions<Out>& result) {
    std::vector<Out> all(result.count);
    for (std::size_t material = 0; material < result.count; ++material) {
      all[material] = result[material];
    }
    return all;
  }

  Unknowns<D, Model::Equations::mixed> unknowns_;
  PolynomialNeeds needs_;
  bool guarded_;
  Space space_;
  FacePlan plan_;
  Overlap overlap_;
  ProjectionRules rules_;
  std::optional<Neighbours> neighbours_;
  const WallPenalties* penalties_ = nullptr;
  OwnArray means_;
  OwnArray fits_;
  std::deque<Worker<D, Model>>
      workers_;  ///< Their parts refer to each other, so they must not move.
  std::vector<Findings> findings_;
};

template <template <int> class Model, class Options>
Solver* make_solver(const Problem& problem, Host& host, const Options& options) {
  host.meet();  // Another rank may be refusing a cell, whose shape has no element.
  return for_dimension(problem.mesh(),
                       [&]<int D>() { return new DgSolver<D, Model<D>>(problem, host, options); });
}

}  // namespace plenum::dg
