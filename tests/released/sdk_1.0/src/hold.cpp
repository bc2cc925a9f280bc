#include <plenum/authoring/chunks.hpp>
#include <plenum/numerics/hold.hpp>

namespace plenum {

void find_hold(const Boundary& boundary, const Eos& eos, const HoldBatch& batch) {
  if (const auto* own = offered_by<Holding>(boundary)) {
    own->hold(batch);
    return;
  }
  const bool is_mirror = boundary.placement() == Placement::mirrored;
  for_chunks(batch, [&](const HoldBatch& chunk) {
    const std::size_t count = chunk.points.count;
    ChunkColumns<5> columns;
    boundary.evaluate({chunk.points, chunk.normal, chunk.inside, columns.primitive()});
    const Primitive<In> outside = as_input(columns.primitive());
    const Primitive<In> gas = is_mirror ? chunk.inside : outside;
    eos.temperature(count, gas.density, gas.pressure, chunk.hold.temperature);
    for (int axis = 0; axis < 3; ++axis) {
      for (std::size_t i = 0; i < count; ++i) {
        chunk.hold.velocity[axis][i] = 0.5 * (gas.velocity[axis][i] + outside.velocity[axis][i]);
      }
    }
    std::fill_n(chunk.hold.shears, count, is_mirror ? 0 : 1);
    std::fill_n(chunk.hold.conducts, count, is_mirror ? 0 : 1);
  });
}

}  // namespace plenum
