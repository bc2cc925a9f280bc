// The harmonic mean of the two differences, where they have one sign.
#include <plenum/authoring/limiter.hpp>
#include <plenum/numerics/quotient.hpp>

namespace plenum {

struct VanLeer {
  static constexpr About about{.name = "van_leer",
                               .description = "The harmonic mean of the one-sided slopes",
                               .citation = "van Leer (1974), doi:10.1016/0021-9991(74)90019-9",
                               .properties = "bounded",
                               .caveats = "Flattens smooth extrema."};

  template <class Real>
  Real slope(const Real& backward, const Real& forward) const {
    const Real product = backward * forward;
    return select(product > 0.0, quotient(2.0 * product, backward + forward), 0.0);
  }
};

}  // namespace plenum

PLENUM_LIMITER(plenum::VanLeer)
