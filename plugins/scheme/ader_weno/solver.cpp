// The sweeps of a step over all tasks, its repairs, and the state as the host reads it.
#include "solver.hpp"

#include <bit>
#include <deque>
#include <memory>
#include <numeric>
#include <optional>
#include <string>

#include <plenum/numerics/cell_averages.hpp>
#include <plenum/numerics/dimension.hpp>
#include <plenum/numerics/overlap.hpp>
#include <plenum/wall_loads.hpp>

#include "prediction_sweep.hpp"
#include "update.hpp"

namespace plenum::ader {
namespace {

/// A repair can spoil a neighbour. Trouble that spreads further than this needs a shorter step.
constexpr int most_repairs = 8;

constexpr std::size_t bundles_per_task = 128 / lane_count;
constexpr std::size_t packs_per_task = 512 / lane_count;

/// The state is the cells' means. `assess` and `step` leave its halo up to date, because `values`
/// reconstructs.
template <int D>
class AderSolver final : public Solver, public WallPenalties {
 public:
  static constexpr int variables = D + 2;

  AderSolver(const Problem& problem, Host& host, const Context& context,
             const StencilOptions& options, Corrector corrector)
      : problem_(problem),
        mesh_(problem.mesh()),
        host_(host),
        context_(context),
        options_(options),
        spared_(corrector == Corrector::hll ? 0 : spared_damping(problem.part<Flux>())),
        basis_(D, options.degree),
        tables_(basis_, problem.source() != nullptr),
        wide_(options.wide
                  ? std::make_unique<WideTables>(D, options.degree + 1, problem.source() != nullptr)
                  : nullptr) {}

  Layout layout() const override { return {variables}; }

  std::size_t working_bytes() const override {
    return faces_ ? 0
                  : std::size_t(Bundles::estimated_bytes(mesh_, options_) +
                                Faces::bytes_per_cell(D, problem_.transport() != nullptr) *
                                    double(mesh_.cell_count()));
  }

  void prepare() override {
    bundles_.emplace(problem_, host_, basis_, wide_ ? &wide_->basis : nullptr, options_);
    faces_.emplace(problem_, host_, tables_);
    sizes_.emplace(problem_, *bundles_);
    marks_ = Buffer(Layout{1}.size(mesh_.slot_count()));
    for (int thread = 0; thread < host_.threads(); ++thread) {
      workers_.emplace_back(*this);
    }
    findings_.resize(task_count(mesh_.cell_count(), Update<D>::longest_run));
    overlap_.emplace(task_count(faces_->packs().size(), packs_per_task),
                     [&](std::size_t task) { return reads_halo(task); });
    report_lowered_cells();
  }

  void project(const Field& field, double time, const CellArray& state) override {
    average_field(mesh_, problem_.eos(), host_, field, time, options_.degree + 2,
                  [&](const CellRun& run, const Averages& means) {
                    for (std::size_t i = 0; i < run.count; ++i) {
                      for (int v = 0; v < variables; ++v) {
                        state(run.first_slot + i, v) = column_of(means.gas, v)[i];
                      }
                    }
                  });
  }

  Assessment assess(const CellArray& state) override {
    for_cells([&](const Update<D>& update, std::size_t first, std::size_t end, Findings& found) {
      update.inspect(first, end, state, found);
    });
    host_.exchange(state);
    return assessment();
  }

  StepResult step(double time, double step, const CellArray& now, const CellArray& next) override {
    const StepSpan span{now, time, step};
    predict(span);
    overlap_->exchange_and_run(host_, faces_->records(), 1, [&](std::size_t task, int thread) {
      workers_[thread].fluxes.evaluate(task * packs_per_task, end_of_packs(task), span);
    });
    update(span, next);
    repair(span, next);
    host_.exchange(next);
    return {assessment(), 1};
  }

  void averages(const CellArray& state, std::size_t first_slot, std::size_t count,
                const Conserved<Out>& result) const override {
    clear_unused_momenta(result, count);
    for (std::size_t i = 0; i < count; ++i) {
      for (int v = 0; v < variables; ++v) {
        column_of(result, v)[i] = state(first_slot + i, v);
      }
    }
  }

  int degree() const override { return options_.degree; }

  void values(const CellArray& state, std::size_t first_slot, std::size_t count,
              std::span<const Point> points, const Conserved<Out>& result) const override {
    clear_unused_momenta(result, count * points.size());
    const Table table = basis_.values_at(points);
    const Gas gas(problem_.eos(), 1);
    const Scratch departures(variables, points.size());
    Reconstruction<D> reconstruction(*offered_by<StencilLimiter>(problem_.part<Limiter>()), basis_,
                                     *bundles_);
    std::vector<bool> done(count);
    for (std::size_t i = 0; i < count; ++i) {
      if (done[i]) {
        continue;
      }
      const Bundle& bundle = bundles_->all()[bundles_->bundle_of(Index(first_slot + i))];
      const State<D> means = means_of<D>(state, bundle.cells);
      multiply<variables>(table, reconstruction(bundle, state, means, gas.complete<D>(means)),
                          departures);
      for (int lane = 0; lane < lane_count; ++lane) {
        if (const std::size_t k = bundle.cells[lane] - first_slot; k < count) {
          done[k] = true;
          for (int v = 0; v < variables; ++v) {
            for (std::size_t p = 0; p < points.size(); ++p) {
              column_of(result, v)[k * points.size() + p] =
                  state(first_slot + k, v) + departures[v].at(p, lane);
            }
          }
        }
      }
    }
  }

  std::span<const char* const> array_names() const override {
    static constexpr const char* names[] = {"order"};
    return names;
  }

  void array(const CellArray& /*state*/, std::size_t /*place*/, std::size_t first_slot,
             std::size_t count, Out result) const override {
    for (std::size_t i = 0; i < count; ++i) {
      result[i] = bundles_->degree_of(Index(first_slot + i)) + 1;
    }
  }

  Penalty penalty(Index cell, int side) const override {
    const Cells& cells = *mesh_.cells();
    const double nearness = nearness_of(cells, cells.faces[cells.sides(cell)[side]]);
    return {nearness, nearness};
  }

  const void* extension(std::string_view asked) const override {
    return offer<WallPenalties>(*this, asked);
  }

 private:
  struct Worker {
    explicit Worker(const AderSolver& solver)
        : prediction(solver.problem_, solver.basis_, solver.tables_, solver.wide_.get(),
                     *solver.bundles_, *solver.faces_),
          fluxes(solver.problem_, solver.tables_, *solver.faces_, solver.spared_),
          update(solver.problem_, *solver.faces_, *solver.sizes_) {}

    PredictionSweep<D> prediction;
    FaceFluxes<D> fluxes;
    Update<D> update;
  };

  template <class Column>
  static Column column_of(const Conserved<Column>& columns, int v) {
    return v == 0 ? columns.mass : (v <= D ? columns.momentum[v - 1] : columns.energy);
  }

  static void clear_unused_momenta(const Conserved<Out>& result, std::size_t count) {
    for (int axis = D; axis < 3; ++axis) {
      std::fill_n(result.momentum[axis], count, 0.0);
    }
  }

  static std::size_t task_count(std::size_t count, std::size_t length) {
    return (count + length - 1) / length;
  }

  template <class Work>
  void for_pieces(std::size_t count, std::size_t length, const Work& work) {
    host_.for_each(task_count(count, length), [&](std::size_t task, int thread) {
      work(workers_[thread], task * length, std::min(count, (task + 1) * length), task);
    });
  }

  std::size_t end_of_packs(std::size_t task) const {
    return std::min(faces_->packs().size(), (task + 1) * packs_per_task);
  }

  bool reads_halo(std::size_t task) const {
    Index highest = 0;
    for (std::size_t k = task * packs_per_task; k < end_of_packs(task); ++k) {
      const FacePack& pack = faces_->packs()[k];
      for (int lane = 0; lane < lane_count; ++lane) {
        highest = std::max({highest, pack.left[lane], pack.right[lane]});
      }
    }
    return highest >= mesh_.cell_count() * (D + 1);
  }

  template <class Work>
  void for_cells(const Work& work) {
    for_pieces(mesh_.cell_count(), Update<D>::longest_run,
               [&](Worker& worker, std::size_t first, std::size_t end, std::size_t task) {
                 work(worker.update, first, end, findings_[task]);
               });
  }

  void predict(const StepSpan& span) {
    const std::span<const Bundle> bundles = bundles_->all();
    std::vector<int> fallen(task_count(bundles.size(), bundles_per_task));
    for_pieces(bundles.size(), bundles_per_task,
               [&](Worker& worker, std::size_t first, std::size_t end, std::size_t task) {
                 fallen[task] = worker.prediction.run(bundles.subspan(first, end - first), span);
               });
    host_.tally("first_order_predictions",
                std::accumulate(fallen.begin(), fallen.end(), std::uint64_t{0}));
  }

  void update(const StepSpan& span, const CellArray& next) {
    for_cells([&](const Update<D>& update, std::size_t first, std::size_t end, Findings& found) {
      update.advance(first, end, span, next);
      update.inspect(first, end, next, found);
    });
  }

  /// Both cells of a face see the same flux, so this conserves.
  void repair(const StepSpan& span, const CellArray& next) {
    std::size_t marked = 0;
    int round = 0;
    for (; round < most_repairs; ++round) {
      const std::size_t before = marked;
      for (const Findings& found : findings_) {
        for (const Index cell : found.unphysical) {
          marked += std::exchange(marks_[cell], 1) == 0 ? 1 : 0;
        }
      }
      if (!host_.anywhere(marked > before)) {
        break;
      }
      host_.exchange({marks_.data(), {1}}, 1);
      for_pieces(faces_->packs().size(), packs_per_task,
                 [&](Worker& worker, std::size_t first, std::size_t end, std::size_t /*task*/) {
                   worker.fluxes.fall_back(first, end, span, marks_.data());
                 });
      update(span, next);
    }
    if (round > 0) {
      std::fill_n(marks_.data(), marks_.size(), 0.0);
    }
    host_.tally("first_order_cells", marked);
  }

  Assessment assessment() const {
    double fastest_rate = 0;
    Index unphysical = no_index;
    for (const Findings& found : findings_) {
      fastest_rate = std::max(fastest_rate, found.fastest_rate);
      unphysical = std::min(unphysical, found.unphysical.empty() ? no_index : found.unphysical[0]);
    }
    return {problem_.part<Flux>().step_factor() / fastest_rate, unphysical};
  }

  void report_lowered_cells() {
    std::size_t count = 0;
    int least = options_.degree;
    for (Index cell = 0; cell < mesh_.cell_count(); ++cell) {
      count += bundles_->degree_of(cell) < options_.degree ? 1 : 0;
      least = std::min(least, bundles_->degree_of(cell));
    }
    host_.tally("lowered_cells", count);
    const auto over_ranks = [&](std::size_t own) { return std::size_t(host_.sum(double(own))); };
    count = over_ranks(count);
    least = int(host_.least(least));
    if (count > 0) {
      context_.notice("ader_weno finds no stencil of order " + std::to_string(options_.degree + 1) +
                      " for " + std::to_string(count) + " of " +
                      std::to_string(over_ranks(mesh_.cell_count())) +
                      " cells, and lowers theirs, at worst to " + std::to_string(least + 1) +
                      ". The array \"order\" shows where the mesh is too thin or too uneven.");
    }
  }

  const Problem& problem_;
  const Mesh& mesh_;
  Host& host_;
  const Context& context_;
  StencilOptions options_;
  double spared_;
  Basis basis_;
  SpaceTime tables_;
  std::unique_ptr<const WideTables> wide_;
  std::optional<Bundles> bundles_;
  std::optional<Faces> faces_;
  std::optional<CellSizes> sizes_;
  std::optional<Overlap> overlap_;
  std::deque<Worker> workers_;
  std::vector<Findings> findings_;
  Buffer marks_;
};

}  // namespace

Solver* make_solver(const Problem& problem, Host& host, const Context& context,
                    StencilOptions options, Corrector corrector) {
  options.sectors =
      offered_by<StencilLimiter>(problem.part<Limiter>())->calm_roughness() < HUGE_VAL;
  options.wide = problem.transport() != nullptr && needs_wide_prediction(options.degree);
  return for_dimension(problem.mesh(), [&]<int D>() {
    return new AderSolver<D>(problem, host, context, options, corrector);
  });
}

double least_bytes_per_cell(int dimension, StencilOptions options) {
  options.sectors = false;
  return Bundles::least_bytes_per_cell(dimension, options) +
         Faces::bytes_per_cell(dimension, false) + 2.0 * (dimension + 2) * sizeof(double);
}

}  // namespace plenum::ader
