// The weights (4.4) of Kudryashov and Lutsky (2017): a stencil of roughness sigma gets
// lambda / (epsilon + sigma)^power, where lambda favours the central one.
//
// Departures. The paper's epsilon assumes data of order one; here it is relative to the square of
// the quantity's local size. And as the central roughness falls from epsilon to half of it, the
// other stencils lose the few percent that they have left, so that a scheme can skip them.
#include <plenum/authoring/limiter.hpp>

namespace plenum {

struct Weno {
  static constexpr About about{
      .name = "weno",
      .description = "Nonlinear weights that choose the smoothest stencils",
      .citation = "Kudryashov and Lutsky (2017), doi:10.20948/prepr-2017-39",
      .caveats = "Not bounded: a shock may overshoot a little."};

  static constexpr Parameter parameters[] = {
      {.name = "central_weight",
       .help = "The linear weight of the central stencil; each of the others has 1",
       .default_value = "1000",
       .range = above(0)},
      {.name = "epsilon",
       .help = "The roughness below which a stencil counts as smooth",
       .default_value = "1e-5",
       .range = above(0)},
      {.name = "power",
       .help = "Of the roughness in a weight",
       .type = Type::integer,
       .default_value = "4",
       .range = between(1, 16)},
      {.name = "relative",
       .help = "Whether roughness is relative to the quantity's size squared; false is the paper's "
               "form",
       .type = Type::flag,
       .default_value = "true"}};

  double central_weight;
  double epsilon;
  int power;
  bool relative;
  double calm_roughness = relative ? 0.5 * epsilon : 0;

  explicit Weno(const Settings& settings)
      : central_weight(settings.number("central_weight")),
        epsilon(settings.number("epsilon")),
        power(int(settings.integer("power"))),
        relative(settings.flag("relative")) {}

  template <class Real>
  Real unit(const Stencils<Real>& stencils) const {
    return relative ? square(stencils.scale) : Real(1.0);
  }

  template <class Real>
  Real unrest(const Stencils<Real>& stencils) const {
    if (!relative) {
      return 1.0;
    }
    return min(max(stencils.roughness[0] / (calm_roughness * unit(stencils)) - 1.0, 0.0), 1.0);
  }

  /// Relative to the smoothest stencil's, no weight overflows and not all of them underflow.
  template <class Real>
  Real weight(const Stencils<Real>& stencils, int stencil) const {
    const Real small = epsilon * unit(stencils);
    const Real ratio = (small + stencils.least_roughness) / (small + stencils.roughness[stencil]);
    Real weight = stencil == 0 ? Real(central_weight) : unrest(stencils);
    for (int k = 1; k < power; k += 2) {
      weight *= square(ratio);
    }
    return power % 2 == 0 ? weight : weight * ratio;
  }
};

}  // namespace plenum

PLENUM_LIMITER(plenum::Weno)
