// A rounded form of Barth and Jespersen's limiter, which leaves changes below epsilon alone.
//
// The paper's epsilon^2 = (K h)^3 assumes data and lengths of order one. By default, h is
// relative to the domain and epsilon to the local density, sound speed or stiffness.
// The factor is capped at 1, because the paper's function steepens a gradient that has ample room.
// That leaves one slight kink.
#include <plenum/authoring/limiter.hpp>

namespace plenum {

struct Venkatakrishnan {
  static constexpr About about{
      .name = "venkatakrishnan",
      .description = "A smooth limiter that spares small changes and smooth extrema",
      .citation = "Venkatakrishnan (1995), doi:10.1006/jcph.1995.1084",
      .caveats =
          "Allows overshoots of the order of epsilon. On an irregular mesh it trims even linear "
          "data a little, so the order tends to one."};

  static constexpr Parameter parameters[] = {
      {.name = "k",
       .help = "K in epsilon^2 = (K h)^3: the larger, the less limiting",
       .default_value = "5",
       .range = at_least(0)},
      {.name = "relative",
       .help = "Whether h is relative to the domain and epsilon to the local state; false is the "
               "paper's form",
       .type = Type::flag,
       .default_value = "true"}};

  double k_cubed;
  Threshold threshold_form;

  explicit Venkatakrishnan(const Settings& settings)
      : k_cubed(pow(settings.number("k"), 3)),
        threshold_form(settings.flag("relative") ? Threshold::relative : Threshold::raw) {}

  template <class Real>
  Real factor(const Real& change, const Real& room, const Real& threshold) const {
    const Real common = room * room + k_cubed * threshold;
    const Real denominator = common + change * (room + 2.0 * change);
    return select(denominator > 0.0, min((common + 2.0 * change * room) / denominator, 1.0), 1.0);
  }
};

}  // namespace plenum

PLENUM_LIMITER(plenum::Venkatakrishnan)
