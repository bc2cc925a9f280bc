// A wall to which the gas sticks, by viscosity alone. The inviscid flux sees a slip wall, or one
// that smears shear would add a drag of its own. Slopes see the velocity relative to the wall
// reversed. The mesh does not move, so only the wall's velocity along itself counts.
#include <plenum/authoring/chunks.hpp>
#include <plenum/authoring/export.hpp>
#include <plenum/authoring/lanes.hpp>

namespace plenum {

class NoSlipWall final : public Boundary, public Holding {
 public:
  static constexpr About about{.name = "no_slip_wall",
                               .description = "A wall to which a viscous gas sticks",
                               .properties = "impermeable"};
  static constexpr Parameter parameters[] = {{.name = "velocity",
                                              .help = "Of the wall, along itself",
                                              .type = Type::formulas,
                                              .default_value = "0"},
                                             {.name = "temperature",
                                              .help = "Of the wall; without it, no heat crosses",
                                              .type = Type::formula,
                                              .optional = true,
                                              .range = above(0)}};
  static constexpr const char* offers = Holding::id;

  NoSlipWall(const Settings& settings, const Context& context)
      : eos_(context.eos()),
        velocity_{&settings.formula("velocity", 0), &settings.formula("velocity", 1),
                  &settings.formula("velocity", 2)},
        temperature_(settings.has("temperature") ? &settings.formula("temperature") : nullptr) {
    if (context.transport() == nullptr) {
      settings.refuse("", "a no-slip wall needs viscosity, and the case has no transport",
                      R"(Add "transport": {"viscosity": ...}, or use "wall", on which gas slips.)");
    }
  }

  void evaluate(const BoundaryBatch& batch) const override {
    if (batch.for_slopes) {
      find_velocity(batch.points, batch.normal, batch.outside.velocity);
    }
    for_lanes(batch.points.count, [&](std::size_t i) {
      Primitive<Pack> gas = load(batch.inside, i);
      const Vector<Pack> normal = load(batch.normal, i);
      gas.velocity = batch.for_slopes ? 2.0 * load(batch.outside.velocity, i) - gas.velocity
                                      : gas.velocity - 2.0 * dot(gas.velocity, normal) * normal;
      store(batch.outside, i, gas);
    });
    if (temperature_ != nullptr && !temperature_->constant()) {
      // A temperature that falls to zero must fail the step, so that the host names it.
      temperature_->evaluate(batch.points, batch.outside.density);
      for_lanes(batch.points.count, [&](std::size_t i) {
        store(batch.outside.density, i,
              select(load(batch.outside.density, i) > 0.0, load(batch.inside.density, i),
                     std::numeric_limits<double>::quiet_NaN()));
      });
    }
  }

  Placement placement() const override { return Placement::mirrored; }

  void hold(const HoldBatch& batch) const override {
    const std::size_t count = batch.points.count;
    find_velocity(batch.points, batch.normal, batch.hold.velocity);
    if (temperature_ != nullptr) {
      temperature_->evaluate(batch.points, batch.hold.temperature);
    } else {
      eos_.temperature(count, batch.inside.density, batch.inside.pressure, batch.hold.temperature);
    }
    std::fill_n(batch.hold.shears, count, 1);
    std::fill_n(batch.hold.conducts, count, temperature_ != nullptr ? 1 : 0);
  }

  const void* extension(std::string_view asked) const override {
    return offer<Holding>(*this, asked);
  }

 private:
  void find_velocity(const Points& points, const Vector<In>& normals,
                     const Vector<Out>& result) const {
    for (int axis = 0; axis < 3; ++axis) {
      velocity_[axis]->evaluate(points, result[axis]);
    }
    for_lanes(points.count, [&](std::size_t i) {
      const Vector<Pack> given = load(result, i);
      const Vector<Pack> normal = load(normals, i);
      store(result, i, given - dot(given, normal) * normal);
    });
  }

  const Eos& eos_;
  Vector<const Formula*> velocity_;
  const Formula* temperature_;
};

}  // namespace plenum

PLENUM_PLUGIN(plenum::NoSlipWall)
