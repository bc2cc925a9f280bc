// Minmod and its kin on all four interfaces, with a fault on one.
#include <algorithm>
#include <cmath>

#include <plenum/limiter.hpp>

#include "fault.hpp"

namespace plenum {

class WrongLimiter final : public Limiter,
                           public LineLimiter,
                           public GradientLimiter,
                           public StencilLimiter,
                           public PolynomialLimiter {
 public:
  static constexpr About about{.name = NAME, .properties = "bounded"};
  static constexpr const char* offers =
      "line_slopes/1 mesh_gradients/1 weno_weights/1 dg_polynomials/1";
  static constexpr Parameter parameters[] = {
      fault_parameter("none flat unlimited one_sided epsilon zero_by_zero first_only gradient_flat "
                      "gradient_upward weights_raw weights_epsilon weights_rough polynomial_flat "
                      "polynomial_unlimited "
                      "polynomial_first_side")};

  explicit WrongLimiter(const Settings& settings) : fault_(settings) {}

  const void* extension(std::string_view wanted) const override {
    return offer<LineLimiter, GradientLimiter, StencilLimiter, PolynomialLimiter>(*this, wanted);
  }

 private:
  Threshold threshold_form() const override { return Threshold::none; }
  double calm_roughness() const override { return 0; }
  PolynomialNeeds needs(int /*degree*/) const override { return {}; }

  static double share(double change, double room) { return change > room ? room / change : 1; }

  double slope(double a, double b) const {
    if (fault_("unlimited")) {
      return 0.5 * (a + b);
    }
    if (fault_("zero_by_zero") || fault_("epsilon")) {
      return std::max(a * b, 0.0) * (a + b) / (a * a + b * b + (fault_("epsilon") ? 1e-12 : 0));
    }
    const double least = std::abs(a) < std::abs(b) ? a : b;
    const double limited = fault_("one_sided") && least == a ? 0.5 * (a + b) : least;
    return a * b > 0 ? limited * (fault_("flat") ? 0.9 : 1) : 0;
  }

  void reconstruct(const LineBatch& batch) const override {
    for (std::size_t i = 0; i < batch.count; ++i) {
      const double centre = batch.centre[fault_("first_only") ? 0 : i];
      const double half = 0.5 * slope(centre - batch.before[i], batch.after[i] - centre);
      batch.low[i] = centre - half;
      batch.high[i] = centre + half;
    }
  }

  void limit(const GradientBatch& batch) const override {
    for (std::size_t i = 0; i < batch.count; ++i) {
      const double down =
          fault_("gradient_upward") ? 1 : share(batch.change.down[i], batch.room.down[i]);
      batch.factor[i] = std::min(
          {share(batch.change.up[i], batch.room.up[i]), down, fault_("gradient_flat") ? 0.9 : 1});
    }
  }

  void weigh(const StencilBatch& batch) const override {
    for (std::size_t i = 0; i < batch.count; ++i) {
      const double small = 1e-6 * (fault_("weights_epsilon") ? 1 : std::pow(batch.scale[i], 2));
      double sum = 0;
      for (std::size_t k = 0; k < batch.weight.size(); ++k) {
        const double weight = small / (small + batch.roughness[k][i]);
        sum += batch.weight[k][i] = fault_("weights_rough") && weight > 0 ? 1 / weight : weight;
      }
      for (const Out weight : batch.weight) {
        weight[i] /= fault_("weights_raw") ? 1 : sum;
      }
    }
  }

  void limit(const PolynomialBatch& batch) const override {
    const std::size_t sides = batch.change.size();
    for (std::size_t i = 0; i < batch.count; ++i) {
      Excursion<double> room;
      for (const In difference : batch.difference) {
        room = {std::max(room.up, difference[i]), std::max(room.down, -difference[i])};
      }
      double factor = fault_("polynomial_flat") ? 0.9 : 1;
      for (std::size_t side = 0; side < (fault_("polynomial_first_side") ? 1 : sides); ++side) {
        const double change = batch.change[side][i];
        factor = std::min({factor, share(change, room.up), share(-change, room.down)});
      }
      for (std::size_t side = 0; side < sides; ++side) {
        batch.new_change[side][i] = factor * batch.change[side][i];
      }
      batch.higher_share[i] = fault_("polynomial_unlimited") ? 1 : 0;
    }
  }

  Fault fault_;
};

}  // namespace plenum

PLENUM_PLUGIN(plenum::WrongLimiter)
