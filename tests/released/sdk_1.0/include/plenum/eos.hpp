// Kind `eos`: an equation of state.
//
// A state is admissible if its density and its sound speed are positive and finite. Its pressure
// may be negative: a liquid bears tension. Internal energy is per unit volume throughout.
#pragma once

#include <span>

#include <plenum/fractions.hpp>
#include <plenum/plugin.hpp>
#include <plenum/state.hpp>
#include <plenum/stiffened_law.hpp>

namespace plenum {

/// Any thread may call any method. A mixture needs its `fractions`, and throws without them.
class Eos : public Plugin {
 public:
  static constexpr const char* kind = "eos";

  /// Returns whether all `count` states are admissible.
  virtual bool thermodynamics(std::size_t count, In density, In pressure,
                              const Thermodynamics<Out>& result,
                              const Fractions<In>& fractions = {}) const = 0;

  virtual void pressure(std::size_t count, In density, In internal_energy, Out result,
                        const Fractions<In>& fractions = {}) const = 0;
  virtual void temperature(std::size_t count, In density, In pressure, Out result,
                           const Fractions<In>& fractions = {}) const = 0;

  /// The two inverses of `temperature`.
  virtual void pressure_at(std::size_t count, In density, In temperature, Out result,
                           const Fractions<In>& fractions = {}) const = 0;
  virtual void density_at(std::size_t count, In pressure, In temperature, Out result,
                          const Fractions<In>& fractions = {}) const = 0;
};

/// What heat conduction needs of a state.
template <class T>
struct Thermal {
  T temperature{};
  T heat_capacity{};  ///< Per unit mass, at constant pressure.
  T by_density{};     ///< dT/d(rho) at constant rho e.
  T by_energy{};      ///< dT/d(rho e) at constant density, which is 1 / (rho c_v).
};

/// Offered by an equation of state that a viscous run can use. Any thread.
class Heat {
 public:
  static constexpr const char* id = "heat/1";

  virtual void thermal(std::size_t count, In density, In pressure,
                       const Thermal<Out>& result) const = 0;

 protected:
  ~Heat() = default;
};

/// Offered by an equation of state of several materials, which share one pressure and one velocity.
/// At a given pressure its internal energy is linear in the fractions and ignores the density: that
/// is what lets a scheme keep an interface quiet. Any thread may call any method.
class Mixture {
 public:
  static constexpr const char* id = "mixture/1";

  virtual std::span<const char* const> materials() const = 0;

  /// How the mass is shared where all materials have one temperature.
  virtual void mass_fractions(std::size_t count, In pressure, const Fractions<In>& fractions,
                              const Fractions<Out>& result) const = 0;

  /// What the internal energy gains as each material takes the place of the last.
  virtual void energy_slopes(std::size_t count, In pressure,
                             const Fractions<Out>& result) const = 0;

 protected:
  ~Mixture() = default;
};

/// Empty unless it is a mixture.
inline std::span<const char* const> materials_of(const Eos& eos) {
  const auto* mixture = offered_by<Mixture>(eos);
  return mixture != nullptr ? mixture->materials() : std::span<const char* const>();
}

/// The columns of its `Fractions`.
inline std::size_t fraction_count(const Eos& eos) {
  const std::size_t materials = materials_of(eos).size();
  return materials > 0 ? materials - 1 : 0;
}

}  // namespace plenum
