// A cell is visited twice: for what its sides bring to the faces, and then, with the faces'
// answers, for its rates. The second visit lifts the jumps into the gradient, which is the term
// that makes the method symmetric. It finds the gas anew, so that only traces wait in the cache.
#include "navier_stokes.hpp"

#include <plenum/flux.hpp>
#include <plenum/internal/dg/method.hpp>

#include "gradient_operator.hpp"
#include "penalty.hpp"
#include "point_fluxes.hpp"
#include "viscous_faces.hpp"

namespace plenum::rkdg {
namespace {

/// What all threads share.
template <int D>
struct Shared {
  explicit Shared(const Space& space) : tables(tables_of(space)), penalties(space, tables) {}

  static GradientTablesByShape tables_of(const Space& space) {
    GradientTablesByShape all;
    for (const Shape shape : space.shapes()) {
      all[std::size_t(shape)] = GradientTables(space.element(shape));
    }
    return all;
  }

  GradientTablesByShape tables;
  Penalties<D> penalties;
};

template <int D>
class NavierStokes final : public ViscousTerms<D> {
 public:
  NavierStokes(const Problem& problem, const Space& space, const FacePlan& plan,
               std::shared_ptr<const Shared<D>> shared)
      : space_(space),
        shared_(std::move(shared)),
        rate_per_decay_(problem.part<Flux>().step_factor() *
                        rate_per_decay(problem.integrator(), space.degree())),
        map_(space),
        gas_(problem, space),
        gradient_(space, shared_->tables),
        faces_(problem, space, plan),
        input_(variables, space.largest().size),
        at_points_(variables, space.largest().point_count()),
        fluxes_(D + 1, space.largest().side_flux(0) + 1) {}

  void evaluate_faces(const FacePack& pack, std::span<const Trace> traces, const Move* moves,
                      const FacePoints& points, const Stage& stage) override {
    for (auto trace = traces.begin(); trace != traces.end();) {
      const Trace& first = *trace;
      std::array<Sheet, most_sides> items{};
      for (; trace != traces.end() && trace->block == first.block && trace->shape == first.shape;
           ++trace) {
        if (!trace->flat) {
          items[trace->side] = faces_.item(trace->item);
        }
        if (trace->opposite_item != no_index) {
          items[trace->side ^ 1] = faces_.item(trace->opposite_item);
        }
      }
      if (!first.flat) {
        take_traces(space_.bundle_with_halo(first.block, first.shape), stage.input, items);
      }
    }
    faces_.evaluate(pack, moves, points, stage);
  }

  void weak_form(const BundleMap<D>& map, const Move* moves, Sheet states, Sheet fluxes,
                 Sheet rates, Lookahead& lookahead) override {
    const FiniteElement& element = map.element();
    gas_.visit(element, states);
    const Sheet diffused = gas_.diffused();
    for (int side = 0; side < element.side_count(); ++side) {
      moves = faces_.collect(
          moves, diffused.from(element.point_count() + side * element.side_point_count()),
          fluxes.from_row(1).from(element.side_flux(side)));
    }
    gradient_.lifted(element, diffused, fluxes.from_row(1));
    point_fluxes<true>(map, gas_, element.point_count(), states, fluxes);
    weak_form_of_sheet(Height<variables>(), element, fluxes, rates, lookahead);
  }

  Pack rate(const BundleMap<D>& map, Sheet coefficients) override {
    const Sheet states = at_points(Height<variables>(), map.element(), coefficients, at_points_);
    gas_.visit(map.element(), states);
    return rate_per_decay_ * shared_->penalties.decay(map.bundle()) *
           gas_.greatest_diffusivity(states[0]);
  }

  Penalty penalty(Index cell, int side) const override {
    const Cells& cells = space_.cells();
    const double per_length = shared_->penalties.stiffness(space_, cell, side) /
                              cells.faces[cells.sides(cell)[side]].area;
    return {ViscousFaces<D>::normal_share * per_length, per_length};
  }

 private:
  static constexpr int variables = D + 2;

  /// Fills the item of each side that has one.
  void take_traces(const Bundle& bundle, const CellArray& state,
                   std::array<Sheet, most_sides> items) {
    map_.visit(bundle);
    const FiniteElement& element = map_.element();
    const std::size_t size = element.size;
    const Sheet coefficients{read(state, bundle, variables * size, input_[0]).data, size};
    const Sheet states = at_points(Height<variables>(), element, coefficients, at_points_);
    gas_.visit(element, states);
    const Sheet diffused = gradient_.coefficients(element, gas_.diffused());
    gradient_.traces(element, diffused, items);

    const Diffusion<Pack> greatest = gas_.greatest();
    for (int side = 0; side < element.side_count(); ++side) {
      if (items[side].data != nullptr) {
        faces_.set_stiffness(items[side], shared_->penalties.stiffness(map_, side), greatest);
        items[side] = items[side].from_row(D + 1);
      }
    }
    const auto to_fluxes = [&](std::size_t count, Sheet gradients) {
      point_fluxes<false>(map_, gas_, count, states, gradients);
    };
    gradient_.outward(element, diffused, !element.nodal && gas_.is_uniform(), to_fluxes, fluxes_,
                      items);
  }

  const Space& space_;
  std::shared_ptr<const Shared<D>> shared_;
  double rate_per_decay_;
  BundleMap<D> map_;
  CellGas<D> gas_;
  GradientOperator<D> gradient_;
  ViscousFaces<D> faces_;
  Scratch input_;
  Scratch at_points_;
  Scratch fluxes_;
};

}  // namespace

template <int D>
ViscousTermsByThread<D> navier_stokes(const Problem& problem, const Space& space,
                                      const FacePlan& plan, int threads) {
  const auto shared = std::make_shared<const Shared<D>>(space);
  ViscousTermsByThread<D> terms(threads);
  for (auto& own : terms) {
    own = std::make_unique<NavierStokes<D>>(problem, space, plan, shared);
  }
  return terms;
}

template ViscousTermsByThread<1> navier_stokes(const Problem&, const Space&, const FacePlan&, int);
template ViscousTermsByThread<2> navier_stokes(const Problem&, const Space&, const FacePlan&, int);
template ViscousTermsByThread<3> navier_stokes(const Problem&, const Space&, const FacePlan&, int);

}  // namespace plenum::rkdg
