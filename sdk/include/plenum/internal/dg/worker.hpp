// What one thread does to the bundles of one task, in each pass of a stage.
#pragma once

#include <bit>
#include <optional>

#include <plenum/internal/dg/marking.hpp>
#include <plenum/internal/dg/method.hpp>
#include <plenum/internal/dg/projection.hpp>

namespace plenum::dg {

/// What all threads share.
struct Setting {
  const Problem& problem;
  const Space& space;
  const FacePlan& plan;
  const ProjectionRules& rules;
  const Neighbours* neighbours;  ///< Null if nothing is limited.
  bool guarded;
};

template <int D, class Model>
class Worker {
 public:
  using Equations = typename Model::Equations;
  static constexpr int variables = D + 2;

  /// `viscous` is null in an inviscid run.
  template <class Options>
  Worker(const Setting& setting, const Options& options, std::unique_ptr<ViscousTerms<D>> viscous)
      : space_(setting.space),
        rules_(setting.rules),
        questions_{.risk = setting.guarded,
                   .bounds = options.bounded_fractions,
                   .indicator = setting.neighbours != nullptr ? &setting.problem.part<Indicator>()
                                                              : nullptr},
        unknowns_(options.composition),
        equations_(setting.problem, std::max(2 * face_batch_length(space_), rules_.most_points()),
                   options),
        viscous_(std::move(viscous)),
        sweep_(setting.problem, space_, setting.plan, equations_, viscous_.get()),
        map_(space_),
        inspection_(space_, setting.problem.eos(), unknowns_),
        guard_(space_, setting.problem.eos(), unknowns_),
        means_(unknowns_.count(), 1),
        spare_(unknowns_.count(), space_.largest().size) {
    if (setting.neighbours != nullptr) {
      surroundings_.emplace(setting.problem, space_, *setting.neighbours, map_, equations_);
      marking_.emplace(setting.problem, space_, *surroundings_);
      limiter_.emplace(setting.problem, space_, *setting.neighbours, map_, *surroundings_);
    }
  }

  void project(std::size_t task, const Field& field, double time, const CellArray& state,
               const Unlimited& unlimited, Findings& findings) {
    const Scratch positions(3, rules_.most_points());
    const Scratch samples(unknowns_.count(), rules_.most_points());
    const Scratch spare(variables, rules_.most_points());
    inspection_.begin(questions_, findings);
    for (const Bundle& bundle : space_.bundles(task)) {
      map_.visit(bundle);
      const Quadrature& rule = rules_.rule(bundle.shape);
      place(map_, rule, positions);
      equations_.sample(field, rule.size(), positions, time, samples);
      const Sheet coefficients = spare_.tight(map_.element().size);
      unknowns_.for_groups([&](auto rows, int first) {
        dg::project<rows>(map_, rules_, samples.from_row(first), spare,
                          coefficients.from_row(first));
      });
      put_back(coefficients, state);
      inspect(map_, coefficients, state, unlimited);
    }
    inspection_.finish();
  }

  void advance(std::size_t task, const Stage& stage, const Unlimited& unlimited,
               Findings& findings) {
    inspection_.begin(questions_, findings);
    sweep_.run(task, stage, [&](const BundleMap<D>& map, Sheet coefficients) {
      if (stage.gives_rates()) {
        clear_unused(map, stage.output);
      } else {
        inspect(map, coefficients, stage.output, unlimited);
      }
    });
    inspection_.finish();
  }

  void assess(std::size_t task, const CellArray& state, Findings& findings) {
    inspection_.begin({.step = true, .bounds = questions_.bounds}, findings);
    for (const Bundle& bundle : space_.bundles(task)) {
      const Sheet coefficients = visit(bundle, state);
      inspection_.add(map_, coefficients,
                      viscous_ ? viscous_->rate(map_, coefficients) : Pack(0.0));
    }
    inspection_.finish();
  }

  void record(std::size_t task, const CellArray& state, const Unlimited& unlimited) {
    for (const Bundle& bundle : space_.bundles(task)) {
      limiter_->record(visit(bundle, state), unlimited.fits);
    }
  }

  /// Reads the neighbours, so no thread may limit meanwhile.
  void mark(const CellArray& state, double time, Findings& findings) {
    for (Concern& concern : findings.concerns) {
      if ((concern.suspect[0] | concern.suspect[1]) != 0) {
        const Sheet coefficients = visit(*concern.bundle, state);
        map_.find_means(unknowns_, coefficients, means_);
        concern.troubled = marking_->troubled(map_, coefficients, means_, concern, state, time);
      }
    }
  }

  void limit(const CellArray& state, const Unlimited& unlimited, double time, Findings& findings) {
    for (const Concern& concern : findings.concerns) {
      if ((concern.troubled | concern.risky) == 0) {
        continue;
      }
      const Sheet coefficients = visit(*concern.bundle, state);
      map_.find_means(unknowns_, coefficients, means_);
      if (concern.troubled != 0) {
        limiter_->limit(coefficients, means_, concern.troubled, unlimited, time);
        write(block_of(state, concern.bundle->block), space_.first_extra(),
              mask_of(concern.troubled), 1.0);
        findings.troubled_cells += std::popcount(concern.troubled);
      }
      if (questions_.risk) {
        findings.scaled_cells += std::popcount(guard_.apply(map_, coefficients, means_));
      }
      if (concern.bundle->lanes != all_lanes) {
        put_back(coefficients, state);
      }
    }
  }

 private:
  Sheet visit(const Bundle& bundle, const CellArray& state) {
    map_.visit(bundle);
    const std::size_t size = map_.element().size;
    return {read(state, bundle, unknowns_.count() * size, spare_[0]).data, size};
  }

  void put_back(Sheet coefficients, const CellArray& state) const {
    const Packs block = block_of(state, map_.bundle().block);
    for (std::size_t i = 0; i < unknowns_.count() * coefficients.stride; ++i) {
      write(block, i, mask_of(map_.bundle().lanes), coefficients[0][i]);
    }
  }

  /// Among quadrilaterals, a triangle has values to spare.
  void clear_unused(const BundleMap<D>& map, const CellArray& rates) const {
    for (std::size_t i = unknowns_.count() * map.element().size; i < rates.layout.values; ++i) {
      write(block_of(rates, map.bundle().block), i, mask_of(map.bundle().lanes), 0.0);
    }
  }

  void inspect(const BundleMap<D>& map, Sheet coefficients, const CellArray& state,
               const Unlimited& unlimited) {
    const State<D> means = inspection_.add(map, coefficients);
    if (!limiter_) {
      return;
    }
    const Bundle& bundle = map.bundle();
    const PackMask lanes = mask_of(bundle.lanes);
    write(block_of(state, bundle.block), space_.first_extra(), lanes, 0.0);
    for (int v = 0; v < variables; ++v) {
      write(block_of(unlimited.means, bundle.block), v, lanes, means[v]);
    }
    for (int v = variables; v < unknowns_.count(); ++v) {
      write(block_of(unlimited.means, bundle.block), v, lanes,
            map.template means<1>(coefficients.from_row(v))[0]);
    }
  }

  const Space& space_;
  const ProjectionRules& rules_;
  Questions questions_;
  Unknowns<D, Equations::mixed> unknowns_;
  Equations equations_;
  std::unique_ptr<ViscousTerms<D>> viscous_;
  StageSweep<D, Equations> sweep_;
  BundleMap<D> map_;
  Inspection<D, Equations::mixed> inspection_;
  typename Model::Guard guard_;
  std::optional<Surroundings<D, Equations>> surroundings_;
  std::optional<Marking<D, Equations>> marking_;
  std::optional<typename Model::Limiter> limiter_;
  Scratch means_;
  Scratch spare_;
};

}  // namespace plenum::dg
