// The quasi-gasdynamic scheme of Elizarova and Shilnikov (2009), whose equation numbers the files
// cite: central differences of the system (1) to (8), whose terms in tau = alpha h / c regularise
// the Euler equations. It has no Riemann solver and no limiter. Each step
//   1. finds the gas in each cell, and beyond each boundary face (box_rows.hpp, mesh_gas.hpp),
//   2. takes one flux per face, of its two cells and the slopes along it (flux.hpp),
//   3. and updates the averages (cell_update.hpp).
// A viscous gas adds its own stress and conduction to each flux (viscous_fields.hpp).
// A cell that comes out unphysical has all its faces redone with first-order Rusanov fluxes.
//
// The step is (30), beta h / (|u| + c), with h the least width of a cell.
#include <cmath>
#include <string>

#include <plenum/authoring/export.hpp>
#include <plenum/numerics/gas.hpp>

#include "solver.hpp"

namespace plenum::qgd {
namespace {

/// Of the dilute gas, since the Courant number is chosen before any state is known.
double dilute_gamma(const Eos& eos) {
  const double grueneisen = gas_state(eos, Primitive<double>{1e-12, {}, 1e-12}).grueneisen;
  return 1 + (grueneisen > 0 && std::isfinite(grueneisen) ? grueneisen : 2.0 / 3);
}

}  // namespace

class Qgd final : public Scheme {
 public:
  static constexpr About about{
      .name = "qgd",
      .description = "Central differences with a quasi-gasdynamic regularisation, on any mesh",
      .citation = "Elizarova and Shilnikov (2009)",
      .properties = "order_1 viscous steady",
      .caveats =
          "Of first order. The default Courant number is a safe bound; in 1D most flows bear three "
          "times as much. Shocks ring below an alpha of 0.2."};

  static constexpr Parameter parameters[] = {
      {.name = "alpha",
       .help = "Strength of the regularisation: tau = alpha h / c",
       .default_value = "0.4",
       .range = above(0)},
      {.name = "schmidt",
       .help = "Scales the artificial viscosity, tau p Sc, and with it the conduction",
       .default_value = "1",
       .range = at_least(0)},
      {.name = "prandtl",
       .help = "Of the artificial viscosity and conduction",
       .default_value = "1",
       .range = above(0)},
      {.name = "mach_limit",
       .help = "Above this Mach number, |u| over it stands for c in tau; the paper has no limit",
       .default_value = "5",
       .range = between(1, 1e6)}};

  Qgd(const Settings& settings, const Context& context)
      : model_{settings.number("alpha"), settings.number("schmidt"), settings.number("prandtl"),
               settings.number("mach_limit")} {
    const double gamma = dilute_gamma(context.eos());
    model_.largest_courant_number = largest_courant_number(model_, gamma, context.dimension());
    for (Integrator& integrator : integrators_) {
      integrator.default_cfl = safe_courant_number(model_, gamma, context.dimension());
      integrator.stable_cfl = model_.largest_courant_number;
    }
    Model usual = model_;
    usual.mach_limit = std::min(model_.mach_limit, 5.0);
    if (const double ratio =
            safe_courant_number(usual, gamma, context.dimension()) / integrators_[0].default_cfl;
        ratio > 2) {
      context.notice("qgd's default step is safe up to scheme.mach_limit, which makes it " +
                     std::to_string(std::llround(ratio)) +
                     " times shorter than usual. For a slower flow, give time.cfl.");
    }
  }

  Requirements requirements() const override {
    return {.halo_depth = 3,
            .box_halo_depth = 1,
            .integrators = integrators_,
            .default_integrator = "euler"};
  }

  Solver* create_solver(const Problem& problem, Host& host) const override {
    return problem.mesh().box() != nullptr ? make_box_solver(problem, host, model_)
                                           : make_mesh_solver(problem, host, model_);
  }

 private:
  Model model_;
  /// The paper's is the first. None of them carries, so a stage can be repeated to repair it.
  Integrator integrators_[3] = {{.name = "euler"}, {.name = "ssprk2"}, {.name = "ssprk3"}};
};

}  // namespace plenum::qgd

PLENUM_PLUGIN(plenum::qgd::Qgd)
