// A wave of density that a uniform stream carries along x: an exact solution in any gas.
//
// A field serves as initial data, as a reference and on a boundary. `Real` is a pack of numbers, so
// branch with `select(condition, a, b)`.
#include <numbers>

#include <plenum/authoring/field.hpp>

using namespace plenum;

struct MyField {
  static constexpr About about{.name = "my_plugin", .description = "A carried wave of density"};
  static constexpr Parameter parameters[] = {
      {.name = "amplitude",
       .help = "Of the density",
       .default_value = "0.2",
       .range = between(0, 0.99)},
      {.name = "speed", .help = "Of the stream", .default_value = "1"}};

  double amplitude;
  double speed;

  explicit MyField(const Settings& settings)
      : amplitude(settings.number("amplitude")), speed(settings.number("speed")) {}

  template <class Real>
  Primitive<Real> operator()(const Vector<Real>& position, double time) const {
    const Real phase = 2 * std::numbers::pi * (position.x - speed * time);
    return {
        .density = 1.0 + amplitude * sin(phase), .velocity = {speed, 0.0, 0.0}, .pressure = 1.0};
  }
};

PLENUM_FIELD(MyField)
