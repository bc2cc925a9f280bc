// One Runge-Kutta stage of the weak form, for the bundles of a task:
//
//   d/dt (u, phi) = (F(u), grad phi) - <F^(u-, u+), phi> + (S(u), phi).
//
// Beyond what `face_sweep.hpp` asks, the equations have
//
//   void fluxes(const BundleMap<D>&, Sheet states, Take take);  // See `weak_form`.
//   bool has_sources() const;
//   void sources(const BundleMap<D>&, double time, Sheet states, Sheet rates);  // At the points.
//
// Mixed equations then add the terms that are no divergence, from the rates of all rows of a flux:
//
//   void add_products(const FiniteElement&, Sheet states, Sheet rates);
#pragma once

#include <utility>

#include <plenum/internal/dg/face_sweep.hpp>
#include <plenum/numerics/runge_kutta.hpp>

namespace plenum::dg {

/// At degree 1, a parallelogram or parallelepiped holds only linear functions. A cell of any other
/// form needs the products of its reference coordinates to hold those.
template <int N, bool Open>
void keep_linear(Height<N, Open> height, const Bundle& bundle, const FiniteElement& element,
                 Sheet coefficients, Sheet spare) {
  if (element.linear_part.entries.empty() || bundle.affine == 0) {
    return;
  }
  multiply(height, element.linear_part, coefficients, spare);
  const PackMask lanes = mask_of(bundle.affine);
  for (int v = 0; v < height.count(); ++v) {
    for (int m = 0; m < element.size; ++m) {
      write(coefficients[v], m, lanes, spare[v][m]);
    }
  }
}

/// One thread's.
template <int D, class Equations>
class StageSweep {
 public:
  /// `viscous` is null in an inviscid run.
  StageSweep(const Problem& problem, const Space& space, const FacePlan& plan, Equations& equations,
             ViscousTerms<D>* viscous)
      : space_(space),
        plan_(plan),
        equations_(equations),
        viscous_(viscous),
        unknowns_(equations.unknowns()),
        faces_(problem, space, plan, equations, viscous),
        map_(space),
        input_(unknowns_.count(), space.largest().size),
        at_points_(unknowns_.count(), space.largest().point_count()),
        fluxes_(unknowns_.fluxes().count(), space.largest().flux_count() + 1),
        rates_(unknowns_.fluxes().count(), space.largest().size) {}

  /// Calls `then(map, coefficients)` with each bundle's output, while that is in the cache.
  template <class Then>
  void run(std::size_t task, const Stage& stage, const Then& then) {
    const TaskPlan& plan = plan_.task(task);
    faces_.begin(plan, stage);
    const Bundle* bundle = space_.bundles(task).data();
    const Index* block = plan.blocks.data() + plan.groups.front().new_blocks;
    for (std::size_t index = 0; index < plan.groups.size(); ++index) {
      const Group& group = plan.groups[index];
      const std::size_t coming =
          index + 1 < plan.groups.size() ? plan.groups[index + 1].new_blocks : 0;
      look_ahead(stage, {bundle, group.bundles}, {block, coming});
      block += coming;
      faces_.evaluate(group);
      for (const Bundle* end = bundle + group.bundles; bundle != end; ++bundle) {
        map_.visit(*bundle);
        then(std::as_const(map_), advance(stage));
      }
    }
  }

 private:
  /// While a group's faces are at work: what its cells will need, and the next group's faces.
  void look_ahead(const Stage& stage, std::span<const Bundle> group, std::span<const Index> next) {
    Lookahead& lookahead = faces_.lookahead();
    lookahead.clear();
    for (const Bundle& bundle : group) {
      lookahead.add(stage.output, bundle.block);
      if (stage.start.data != stage.input.data) {
        lookahead.add(stage.start, bundle.block);
      }
    }
    for (const Index block : next) {
      lookahead.add(stage.input, block);
    }
  }

  Sheet advance(const Stage& stage) {
    const Bundle& bundle = map_.bundle();
    const FiniteElement& element = map_.element();
    const std::size_t size = element.size;
    const Sheet input{read(stage.input, bundle, unknowns_.count() * size, input_[0]).data, size};
    const Sheet states = at_points(unknowns_, element, input, at_points_);
    const Move* moves = faces_.next_moves();
    for (int side = 0; side < element.side_count(); ++side) {
      faces_.collect(fluxes_.from(element.side_flux(side)));
    }
    const Sheet rates = rates_.tight(size);
    if (viscous_ != nullptr) {
      viscous_->weak_form(map_, moves, states, fluxes_, rates, faces_.lookahead());
    } else {
      weak_form(
          unknowns_.fluxes(), element,
          [&](const auto& take) { equations_.fluxes(map_, states, take); }, fluxes_, rates,
          faces_.lookahead());
    }
    if constexpr (Equations::mixed) {
      equations_.add_products(element, states, rates);
    }
    if (equations_.has_sources()) {
      add_sources(stage.time, states, rates);
    }
    keep_linear(unknowns_, bundle, element, rates, fluxes_);

    if (bundle.lanes == all_lanes) {
      update(stage, rates, [](Packs target, std::size_t i, Pack value) { target.set(i, value); });
    } else {
      update(stage, rates,
             [lanes = mask_of(bundle.lanes)](Packs target, std::size_t i, Pack value) {
               write(target, i, lanes, value);
             });
    }
    return {read(stage.output, bundle, unknowns_.count() * size, input_[0]).data, size};
  }

  void add_sources(double time, Sheet states, Sheet rates) {
    const FiniteElement& element = map_.element();
    Sheet sources = fluxes_;
    equations_.sources(map_, time, states, sources);
    if (!element.nodal) {
      sources = fluxes_.from(element.point_count());
      multiply(unknowns_, element.from_points, fluxes_, sources);
    }
    for (int m = 0; m < element.size; ++m) {
      const Pack jacobian = 1.0 / map_.inverse_jacobians()[m][0];
      for (int v = 0; v < unknowns_.count(); ++v) {
        rates[v].set(m, rates[v][m] + jacobian * sources[v][m]);
      }
    }
  }

  template <class Write>
  [[gnu::flatten]] void update(const Stage& given, Sheet rates, Write put) const {
    const Stage stage = given;
    const Index block = map_.bundle().block;
    const Packs start = block_of(stage.start, block);
    const Packs input = block_of(stage.input, block);
    const Packs output = block_of(stage.output, block);
    const Packs carried = stage.carried.data != nullptr ? block_of(stage.carried, block) : Packs{};
    const Sheet inverse_jacobians = map_.inverse_jacobians();
    std::size_t i = 0;
    for (int v = 0; v < unknowns_.count(); ++v) {
      for (std::size_t m = 0; m < rates.stride; ++m, ++i) {
        const Pack first = start[i];
        const Pack value = stage.advanced(first, input[i], inverse_jacobians[m][0] * rates[0][i]);
        put(output, i, value);
        if (carried.data != nullptr) {
          put(carried, i, stage.carried_value(first, value));
        }
      }
    }
  }

  const Space& space_;
  const FacePlan& plan_;
  Equations& equations_;
  ViscousTerms<D>* viscous_;
  Unknowns<D, Equations::mixed> unknowns_;
  FaceSweep<D, Equations> faces_;
  BundleMap<D> map_;
  Scratch input_;
  Scratch at_points_;
  Scratch fluxes_;
  Scratch rates_;
};

}  // namespace plenum::dg
