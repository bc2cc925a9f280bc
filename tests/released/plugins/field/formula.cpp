// A state written as formulas in x, y, z and t.
#include <plenum/authoring/chunks.hpp>
#include <plenum/authoring/export.hpp>
#include <plenum/field.hpp>
#include <plenum/numerics/given_fractions.hpp>
#include <plenum/numerics/given_state.hpp>

namespace plenum {

class FormulaField final : public Field {
 public:
  static constexpr About about{
      .name = "formula",
      .description = "Formulas for the velocity and for two of density, pressure and temperature"};
  static constexpr Parameter parameters[] = {
      {.name = "density", .help = "Mass per volume", .type = Type::formula, .optional = true},
      {.name = "velocity",
       .help = "One formula per dimension",
       .type = Type::formulas,
       .default_value = "0"},
      {.name = "pressure", .help = "Absolute pressure", .type = Type::formula, .optional = true},
      {.name = "temperature",
       .help = "The absolute temperature, in place of the density or of the pressure",
       .type = Type::formula,
       .optional = true,
       .range = at_least(0)},
      fractions_parameter(Type::formula)};

  FormulaField(const Settings& settings, const Context& context)
      : eos_(context.eos()),
        density_(find(settings, "density")),
        pressure_(find(settings, "pressure")),
        temperature_(find(settings, "temperature")),
        velocity_{&settings.formula("velocity", 0), &settings.formula("velocity", 1),
                  &settings.formula("velocity", 2)},
        fractions_(settings, eos_) {
    require_two_of_three(settings);
    if (!varies(density_) && !varies(pressure_) && !varies(temperature_) && fractions_.constant()) {
      uniform_ = given_state(settings, eos_, *fractions_.constant(), [&](const char* name) {
        return settings.formula(name).constant().value();
      });
    }
  }

  void evaluate(const Points& points, const Primitive<Out>& state,
                const Fractions<Out>& fractions) const override {
    fractions_.evaluate(points, fractions);
    for (int axis = 0; axis < 3; ++axis) {
      velocity_[axis]->evaluate(points, state.velocity[axis]);
    }
    if (uniform_) {
      std::fill_n(state.density, points.count, uniform_->density);
      std::fill_n(state.pressure, points.count, uniform_->pressure);
    } else if (temperature_ == nullptr) {
      density_->evaluate(points, state.density);
      pressure_->evaluate(points, state.pressure);
    } else if (density_ == nullptr) {
      with_temperature(points, fractions, *pressure_, state.pressure, &Eos::density_at,
                       state.density);
    } else {
      with_temperature(points, fractions, *density_, state.density, &Eos::pressure_at,
                       state.pressure);
    }
  }

 private:
  static const Formula* find(const Settings& settings, const char* name) {
    return settings.has(name) ? &settings.formula(name) : nullptr;
  }

  static bool varies(const Formula* formula) { return formula != nullptr && !formula->constant(); }

  void with_temperature(const Points& points, const Fractions<In>& fractions,
                        const Formula& formula, Out given, decltype(&Eos::density_at) derive,
                        Out derived) const {
    formula.evaluate(points, given);
    for_chunks(points, [&](const Points& chunk, std::size_t first) {
      ChunkColumns<1> temperature;
      temperature_->evaluate(chunk, temperature.column[0]);
      (eos_.*derive)(chunk.count, given + first, temperature.column[0], derived + first,
                     fractions.from(first));
    });
  }

  const Eos& eos_;
  const Formula* density_;
  const Formula* pressure_;
  const Formula* temperature_;
  Vector<const Formula*> velocity_;
  FractionFormulas fractions_;
  std::optional<GasState<double>> uniform_;  ///< The density and pressure, if they are constants.
};

}  // namespace plenum

PLENUM_PLUGIN(plenum::FormulaField)
