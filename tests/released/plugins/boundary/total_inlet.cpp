// An inlet from a vessel of gas at rest. The flow inside decides how much enters.
#include <plenum/authoring/chunks.hpp>
#include <plenum/authoring/export.hpp>
#include <plenum/authoring/lanes.hpp>
#include <plenum/numerics/reservoir.hpp>

namespace plenum {

class TotalInlet final : public Boundary {
 public:
  static constexpr About about{
      .name = "total_inlet",
      .description = "An inlet at a given total pressure and temperature",
      .caveats =
          "For one gas. Reflects sound. It chokes at Mach 1: use state for a supersonic inlet. A "
          "flow that "
          "reverses leaves at the total pressure. In a dense gas the totals are approximate."};
  static constexpr Parameter parameters[] = {
      {.name = "total_pressure", .help = "In the vessel", .type = Type::formula, .range = above(0)},
      {.name = "total_temperature",
       .help = "In the vessel",
       .type = Type::formula,
       .range = above(0)},
      {.name = "direction",
       .help = "Of the entering gas; the normal if left out, or where it does not point inwards",
       .type = Type::formulas,
       .optional = true}};

  TotalInlet(const Settings& settings, const Context& context)
      : eos_(context.eos()),
        pressure_(settings.formula("total_pressure")),
        temperature_(settings.formula("total_temperature")) {
    if (fraction_count(eos_) > 0) {
      settings.refuse("", "total_inlet knows one gas only, and this is a mixture",
                      "Use farfield or state, which take fractions.");
    }
    for (int axis = 0; axis < 3 && settings.has("direction"); ++axis) {
      direction_[axis] = &settings.formula("direction", axis);
    }
  }

  void evaluate(const BoundaryBatch& batch) const override {
    for_chunks(batch, [this](const BoundaryBatch& chunk) { evaluate_chunk(chunk); });
  }

  Placement placement() const override { return Placement::on_face; }

 private:
  void evaluate_chunk(const BoundaryBatch& chunk) const {
    const std::size_t count = chunk.points.count;
    ChunkColumns<5> given{};
    ChunkColumns<1> temperature;
    ChunkColumns<3> scratch[2];
    const Primitive<Out> vessel = given.primitive();  // Its velocity is the direction.
    pressure_.evaluate(chunk.points, vessel.pressure);
    temperature_.evaluate(chunk.points, temperature.column[0]);
    eos_.density_at(count, vessel.pressure, temperature.column[0], vessel.density);
    for (int axis = 0; axis < 3 && direction_[axis] != nullptr; ++axis) {
      direction_[axis]->evaluate(chunk.points, vessel.velocity[axis]);
    }
    const GasState<In> at_rest = completed(eos_, count, as_input(vessel), scratch[0]);
    const GasState<In> inside = completed(eos_, count, chunk.inside, scratch[1]);

    for (std::size_t i = 0; i < count; ++i) {
      const Point normal = load<double>(chunk.normal, i);
      const Point aim = load<double>(vessel.velocity, i);
      const bool is_inward = !(dot(aim, normal) > 1e-9 * norm(aim) || norm(aim) == 0);
      // The host names a vessel that is not admissible only if it sees it.
      store(chunk.outside, i,
            at_rest.sound_speed[i] > 0
                ? state_before_reservoir(load<double>(inside, i), load<double>(at_rest, i), normal,
                                         is_inward ? aim / norm(aim) : -1.0 * normal)
                : load<double>(vessel, i));
    }
  }

  const Eos& eos_;
  const Formula& pressure_;
  const Formula& temperature_;
  Vector<const Formula*> direction_{};
};

}  // namespace plenum

PLENUM_PLUGIN(plenum::TotalInlet)
