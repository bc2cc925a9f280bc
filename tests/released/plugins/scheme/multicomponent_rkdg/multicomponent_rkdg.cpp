// Runge-Kutta discontinuous Galerkin with a diffuse interface, after Panin, Korneev and Levchenko.
// The stages are those of the SDK's `internal/dg/solver.hpp`, with
//   - an equation for each volume fraction (equations.hpp),
//   - a limiter in primitive variables (cell_limiter.hpp, primitive_variables.hpp),
//   - and a guard of the fractions' bounds (guard.hpp).
//
// Departures from the paper, which is in 1D and has two ideal gases: the momentum flux includes the
// pressure, materials may be stiffened, and a fraction crosses a face with the velocity that the
// flux reports, as in Johnsen and Colonius (2006), doi:10.1016/j.jcp.2006.04.018.
#include <plenum/authoring/export.hpp>
#include <plenum/internal/dg/solver.hpp>

#include "cell_limiter.hpp"
#include "guard.hpp"

namespace plenum::multicomponent {

template <int D>
struct Model {
  using Equations = multicomponent::Equations<D>;
  using Limiter = CellLimiter<D>;
  using Guard = multicomponent::Guard<D>;
};

class MulticomponentRkdg final : public Scheme {
 public:
  static constexpr About about{
      .name = "multicomponent_rkdg",
      .description = "Discontinuous Galerkin for gases and liquids, with quiet interfaces",
      .citation =
          "Panin, Korneev and Levchenko; Allaire, Clerc and Kokh (2002), "
          "doi:10.1006/jcph.2002.7143",
      .properties = "order_2 mixtures",
      .caveats =
          "An interface is smeared over a few cells, and has no surface tension. The fraction_flux "
          "mean suits gases only: it lets fractions leave [0, 1] at shocks, and stirs the "
          "pressure "
          "between water and air. Takes no prisms or pyramids: set mesh.simplices."};

  static constexpr Parameter parameters[] = {
      {.name = "degree",
       .help = "Of the polynomial in a cell",
       .type = Type::integer,
       .default_value = "1",
       .range = between(0, 2)},
      {.name = "model",
       .help = "The paper's four equations, or five, which conserve each material's mass",
       .type = Type::choice,
       .default_value = "five_equation",
       .choices = "four_equation five_equation"},
      {.name = "fraction_flux",
       .help = "At the interface velocity of the flux, or the paper's, at the mean of the traces",
       .type = Type::choice,
       .default_value = "interface",
       .choices = "interface mean"}};

  static constexpr Part parts[] = {
      {.kind = "flux", .default_name = "hllc", .for_mixtures = "quiet_interfaces"},
      {.kind = "limiter", .default_name = "barth_jespersen", .needs = "dg_polynomials/1"},
      {.kind = "indicator", .default_name = "modal_decay"}};

  MulticomponentRkdg(const Settings& settings, const Context& context) : settings_(settings) {
    const int fractions = int(fraction_count(context.eos()));
    options_.degree = int(settings.integer("degree"));
    options_.composition = {fractions, settings.text("model") == "five_equation" ? fractions : 0};
    options_.mean_flux = settings.text("fraction_flux") == "mean";
    options_.bounded_fractions = !options_.mean_flux;
    integrators_ = integrators_for(options_.degree);
  }

  Requirements requirements() const override {
    return {.integrators = integrators_, .default_integrator = default_integrator(options_.degree)};
  }

  Solver* create_solver(const Problem& problem, Host& host) const override {
    require_fit_cells(problem.mesh(), settings_, about.name);
    return make_solver<Model>(problem, host, options_);
  }

 private:
  const Settings& settings_;
  MixtureOptions options_;
  std::vector<Integrator> integrators_;
};

}  // namespace plenum::multicomponent

PLENUM_PLUGIN(plenum::multicomponent::MulticomponentRkdg)
