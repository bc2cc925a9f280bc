// Makes an equation of state of five pointwise functions, each a `template <class Real>`:
//
//   Thermodynamics<Real> thermodynamics(Real density, Real pressure) const;
//   Real pressure(Real density, Real internal_energy) const;
//   Real temperature(Real density, Real pressure) const;
//   Real pressure_at(Real density, Real temperature) const;
//   Real density_at(Real pressure, Real temperature) const;
//
// Any of them may take `double` in place of `Real`, at a cost in speed. A sound speed that is not
// positive, or NaN, marks a state as not admissible; the adaptor checks the density.
//
// A sixth is optional, and spares a viscous run the differences of `temperature`:
//
//   Thermal<Real> thermal(Real density, Real pressure) const;
//
// A class that inherits the first two from a public base `StiffenedLaw` runs faster: `muscl` and
// `qgd` then inline them.
#pragma once

#include <plenum/authoring/export.hpp>
#include <plenum/authoring/lanes.hpp>
#include <plenum/authoring/members.hpp>
#include <plenum/eos.hpp>
#include <plenum/numerics/quotient.hpp>

namespace plenum {

PLENUM_MEMBER_CONCEPT(HasThermal, thermal)

/// Not so if it has a function of its own in place of either of the law's.
template <class Method>
concept InheritsLaw = std::derived_from<Method, StiffenedLaw> &&
    std::is_same_v<decltype(&Method::template thermodynamics<double>),
                   decltype(&StiffenedLaw::thermodynamics<double>)> &&
    std::is_same_v<decltype(&Method::template pressure<double>),
                   decltype(&StiffenedLaw::pressure<double>)>;

template <class Method>
class PointwiseEos final : public Eos, public Heat {
 public:
  static constexpr const char* offers = InheritsLaw<Method> ? "heat/1 stiffened_law/1" : Heat::id;

  PointwiseEos(const Settings& settings, const Context& context)
      : method_(construct<Method>(settings, context)) {}

  bool thermodynamics(std::size_t count, In density, In pressure, const Thermodynamics<Out>& result,
                      const Fractions<In>& /*none*/) const override {
    constexpr bool takes_packs = requires(const Method& m, Pack a) { m.thermodynamics(a, a); };
    using Real = std::conditional_t<takes_packs, Pack, double>;
    using Mask = std::conditional_t<takes_packs, PackMask, bool>;

    // Only the last number can hold padding, so its verdict is kept apart.
    Mask earlier(true);
    Mask last(true);
    for_lanes<Real>(count, [=, method = method_, &earlier, &last](std::size_t i) {
      const Real rho = load<Real>(density, i);
      const Real p = load<Real>(pressure, i);
      Thermodynamics<Real> gas = method.thermodynamics(rho, p);
      if constexpr (InheritsLaw<Method>) {
        gas.sound_speed = root(method.StiffenedLaw::sound_speed_squared(rho, p));  // Only faster.
      }
      earlier = earlier && last;
      last = admissible(rho, gas.sound_speed);
      store(result.internal_energy, i, gas.internal_energy);
      store(result.sound_speed, i, select(last, gas.sound_speed, Real(not_a_number)));
      store(result.grueneisen, i, gas.grueneisen);
    });
    const std::size_t last_start = (count - 1) / lanes<Real> * lanes<Real>;
    return all(earlier && (last || is_padding<Real>(last_start, count)));
  }

  void pressure(std::size_t count, In density, In internal_energy, Out result,
                const Fractions<In>& /*none*/) const override {
    sweep(count, density, internal_energy, result,
          [](auto& m, auto a, auto b) -> decltype(m.pressure(a, b)) { return m.pressure(a, b); });
  }

  void temperature(std::size_t count, In density, In pressure, Out result,
                   const Fractions<In>& /*none*/) const override {
    sweep(count, density, pressure, result,
          [](auto& m, auto a, auto b) -> decltype(m.temperature(a, b)) {
            return m.temperature(a, b);
          });
  }

  void pressure_at(std::size_t count, In density, In temperature, Out result,
                   const Fractions<In>& /*none*/) const override {
    sweep(count, density, temperature, result,
          [](auto& m, auto a, auto b) -> decltype(m.pressure_at(a, b)) {
            return m.pressure_at(a, b);
          });
  }

  void density_at(std::size_t count, In pressure, In temperature, Out result,
                  const Fractions<In>& /*none*/) const override {
    sweep(
        count, pressure, temperature, result,
        [](auto& m, auto a, auto b) -> decltype(m.density_at(a, b)) { return m.density_at(a, b); });
  }

  void thermal(std::size_t count, In density, In pressure,
               const Thermal<Out>& result) const override {
    using Real = std::conditional_t<thermal_takes_packs(), Pack, double>;
    for_lanes<Real>(count, [=, this](std::size_t i) {
      const Thermal<Real> heat = thermal_at(load<Real>(density, i), load<Real>(pressure, i));
      store(result.temperature, i, heat.temperature);
      store(result.heat_capacity, i, heat.heat_capacity);
      store(result.by_density, i, heat.by_density);
      store(result.by_energy, i, heat.by_energy);
    });
  }

  const void* extension(std::string_view asked) const override {
    if constexpr (InheritsLaw<Method>) {
      if (asked == StiffenedLaw::id) {
        return static_cast<const StiffenedLaw*>(&method_);
      }
    }
    return offer<Heat>(*this, asked);
  }

 private:
  static constexpr bool thermal_takes_packs() {
    if constexpr (HasThermal<Method>) {
      return requires(const Method& m, Pack a) { m.thermal(a, a); };
    }
    return requires(const Method& m, Pack a) { m.thermodynamics(a, a), m.temperature(a, a); };
  }

  template <class Real>
  Thermal<Real> thermal_at(const Real& rho, const Real& p) const {
    if constexpr (HasThermal<Method>) {
      return method_.thermal(rho, p);
    } else {
      const auto [energy, sound_speed, grueneisen] = method_.thermodynamics(rho, p);
      const Real temperature = method_.temperature(rho, p);
      const Real stiffness = rho * sound_speed * sound_speed;
      const Real step = 1e-4 * stiffness;
      const Real by_pressure =
          (method_.temperature(rho, p + step) - method_.temperature(rho, p - step)) / (2.0 * step);
      // Along an isentrope, rho dT/d(rho) = grueneisen T, and rho d(rho e)/d(rho) = rho e + p.
      const Real isentropic = grueneisen * temperature;
      const Real by_energy = grueneisen * by_pressure;
      return {temperature, stiffness / (rho * grueneisen * (stiffness * by_pressure - isentropic)),
              (isentropic - (energy + p) * by_energy) / rho, by_energy};
    }
  }

  static constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

  static_assert(
      requires(const Method& m, double a) { Thermodynamics<double>(m.thermodynamics(a, a)); },
      "an equation of state needs: template <class Real> Thermodynamics<Real> "
      "thermodynamics(Real density, Real pressure) const");

  /// `call` names its return type, so that one can ask whether it takes a `Pack`.
  template <class Call>
  void sweep(std::size_t count, In first, In second, Out result, Call call) const {
    using Real =
        std::conditional_t<std::is_invocable_v<Call, const Method&, Pack, Pack>, Pack, double>;
    static_assert(std::is_invocable_r_v<Real, Call, const Method&, Real, Real>,
                  "an equation of state needs pressure, temperature, pressure_at and density_at, "
                  "each as: template <class Real> Real NAME(Real, Real) const");
    for_lanes<Real>(count, [=, this](std::size_t i) {
      store(result, i, call(method_, load<Real>(first, i), load<Real>(second, i)));
    });
  }

  Method method_;
};

}  // namespace plenum

#define PLENUM_EOS(Method) PLENUM_EXPORT(Method, ::plenum::PointwiseEos<Method>)
