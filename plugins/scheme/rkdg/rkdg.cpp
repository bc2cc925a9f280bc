// Runge-Kutta discontinuous Galerkin, after Cockburn and Shu (2001). At degree 1 on a box it is the
// method of Korchagova et al. (2018). The stages are those of the SDK's `internal/dg/solver.hpp`,
// for the Euler equations, with a limiter in conservative or characteristic variables
// (cell_limiter.hpp). Viscosity and heat conduction are in navier_stokes.hpp.
#include <plenum/authoring/export.hpp>
#include <plenum/internal/dg/positivity.hpp>
#include <plenum/internal/dg/solver.hpp>

#include "cell_limiter.hpp"
#include "navier_stokes.hpp"

namespace plenum::rkdg {

template <int D>
struct Model {
  using Equations = Euler<D>;
  using Limiter = CellLimiter<D>;
  using Guard = Positivity<D>;
  static constexpr auto viscous_terms = navier_stokes<D>;
};

class Rkdg final : public Scheme {
 public:
  static constexpr About about{
      .name = "rkdg",
      .description = "Runge-Kutta discontinuous Galerkin, of order degree + 1",
      .citation =
          "Cockburn and Shu (2001), doi:10.1023/A:1012873910884; Korchagova et al. (2018), "
          "doi:10.15514/ISPRAS-2018-30(2)-14",
      .properties = "order_3 viscous steady",
      .caveats =
          "Takes no prisms or pyramids: set mesh.simplices. Cells have straight edges, so a curved "
          "wall holds the order to 2. Viscosity needs a degree of 1 or more, and a steady run the "
          "limiter none."};

  static constexpr Parameter parameters[] = {
      {.name = "degree",
       .help = "Of the polynomial in a cell",
       .type = Type::integer,
       .default_value = "2",
       .range = between(0, dg::highest_degree)},
      {.name = "positivity",
       .help = "Scales a polynomial towards its mean until it is admissible",
       .type = Type::flag,
       .default_value = "true"}};

  static constexpr Part parts[] = {
      {.kind = "flux", .default_name = "hllc"},
      {.kind = "limiter", .default_name = "barth_jespersen", .needs = "dg_polynomials/1"},
      {.kind = "indicator", .default_name = "modal_decay"}};

  explicit Rkdg(const Settings& settings)
      : settings_(settings),
        options_{.degree = int(settings.integer("degree")), .guarded = settings.flag("positivity")},
        integrators_(integrators_for(options_.degree)) {}

  Requirements requirements() const override {
    return {.integrators = integrators_, .default_integrator = default_integrator(options_.degree)};
  }

  Solver* create_solver(const Problem& problem, Host& host) const override {
    require_fit_cells(problem.mesh(), settings_, about.name);
    require_fit_method(problem);
    return make_solver<Model>(problem, host, options_);
  }

 private:
  void require_fit_method(const Problem& problem) const {
    if (options_.degree == 0 && problem.transport() != nullptr) {
      settings_.refuse("degree", "a polynomial of degree 0 has no gradient, which viscosity needs",
                       "Use a degree of 1 or more, or a finite-volume scheme.");
    }
    if (options_.degree > 0 && problem.is_steady() &&
        !offered_by<PolynomialLimiter>(problem.part<Limiter>())->needs(options_.degree).idle) {
      settings_.refuse(
          "", "rkdg limits its polynomials between stages, and a steady run has no stages",
          R"(Set "limiter": "none" if the flow is smooth. With shocks, give "time.end" instead.)");
    }
  }

  const Settings& settings_;
  Options options_;
  std::vector<Integrator> integrators_;
};

}  // namespace plenum::rkdg

PLENUM_PLUGIN(plenum::rkdg::Rkdg)
