// Two conditions on one boundary, chosen at each point and time by a formula.
#include <plenum/authoring/chunks.hpp>
#include <plenum/authoring/export.hpp>
#include <plenum/authoring/lanes.hpp>
#include <plenum/numerics/fraction_columns.hpp>
#include <plenum/numerics/hold.hpp>

namespace plenum {

class Piecewise final : public Boundary, public Holding {
 public:
  static constexpr About about{
      .name = "piecewise",
      .description = "One condition where a formula holds, and another elsewhere",
      .caveats =
          "Beside a wall or an outflow, a given state enters gradients to first order only."};
  static constexpr Parameter parameters[] = {
      {.name = "where",
       .help = "A condition on x, y, z and t, such as x < 1/6",
       .type = Type::formula},
      {.name = "then",
       .help = "The boundary where it holds",
       .type = Type::plugin,
       .kind = Boundary::kind},
      {.name = "else",
       .help = "The boundary elsewhere",
       .type = Type::plugin,
       .kind = Boundary::kind}};
  static constexpr const char* offers = Holding::id;

  Piecewise(const Settings& settings, const Context& context)
      : eos_(context.eos()),
        where_(settings.formula("where")),
        then_(static_cast<const Boundary&>(settings.plugin("then"))),
        else_(static_cast<const Boundary&>(settings.plugin("else"))) {}

  void evaluate(const BoundaryBatch& batch) const override {
    for_chunks(batch, [this](const BoundaryBatch& chunk) { evaluate_chunk(chunk); });
  }

  /// A face value taken for an image only flattens a gradient; the reverse would double it.
  Placement placement() const override { return std::max(then_.placement(), else_.placement()); }

  void hold(const HoldBatch& batch) const override {
    for_chunks(batch, [this](const HoldBatch& chunk) {
      ChunkColumns<1> condition;
      ChunkColumns<6> scratch;
      const Hold<Out> other = scratch.hold();
      where_.evaluate(chunk.points, condition.column[0]);
      find_hold(then_, eos_, chunk);
      find_hold(else_, eos_, {chunk.points, chunk.normal, chunk.inside, other});
      for (std::size_t i = 0; i < chunk.points.count; ++i) {
        if (condition.column[0][i] == 0) {
          store(chunk.hold.velocity, i, load<double>(other.velocity, i));
          chunk.hold.temperature[i] = other.temperature[i];
          chunk.hold.shears[i] = other.shears[i];
          chunk.hold.conducts[i] = other.conducts[i];
        }
      }
    });
  }

  const void* extension(std::string_view asked) const override {
    return offer<Holding>(*this, asked);
  }

 private:
  void evaluate_chunk(const BoundaryBatch& chunk) const {
    const std::size_t count = chunk.points.count;
    ChunkColumns<1> condition;
    Out holds = condition.column[0];
    where_.evaluate(chunk.points, holds);
    const std::size_t failing = std::count(holds, holds + count, 0.0);
    if (failing == 0 || failing == count) {
      (failing == 0 ? then_ : else_).evaluate(chunk);
      return;
    }

    ChunkColumns<5> scratch;
    const Primitive<Out> other = scratch.primitive();
    const FractionColumns fractions(chunk.fractions.count, count);
    copy_fractions(count, chunk.fractions, fractions);
    then_.evaluate(chunk);
    else_.evaluate({chunk.points, chunk.normal, chunk.inside, other, fractions, chunk.for_slopes});
    for_lanes(count, [&](std::size_t i) {
      const PackMask fails = load(holds, i) == 0.0;
      store(chunk.outside, i, select(fails, load(other, i), load(chunk.outside, i)));
      for (std::size_t k = 0; k < fractions.count; ++k) {
        store(chunk.fractions[k], i,
              select(fails, load(fractions[k], i), load(chunk.fractions[k], i)));
      }
    });
  }

  const Eos& eos_;
  const Formula& where_;
  const Boundary& then_;
  const Boundary& else_;
};

}  // namespace plenum

PLENUM_PLUGIN(plenum::Piecewise)
