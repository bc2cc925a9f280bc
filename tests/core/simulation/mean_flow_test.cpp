#include "core/simulation/mean_flow.hpp"

#include "tests/running/flows.hpp"

namespace plenum {
namespace {

/// Calls `expect(flow, mesh, cell, slot)` for each cell of the initial field.
template <class Expect>
void for_cells(const UnitMesh& unit, std::string_view field, const Expect& expect) {
  SCOPED_TRACE(unit.json);
  const auto simulation = simulation_of(flow(unit, field, 1));
  MeanFlow means(*simulation, simulation->solver(), simulation->host());
  means.read(simulation->states()[0]);
  for (std::size_t cell = 0; cell < simulation->mesh().cell_count(); ++cell) {
    expect(means, simulation->mesh(), cell, cell_slot(simulation->mesh(), cell));
  }
}

TEST(MeanFlow, TheSchlierenIsExactForALinearDensityOnAnyMesh) {
  for (const UnitMesh& unit :
       {box({7}), box({5, 9}), box({3, 4, 5}), from_file({SampleShapes::quadrilaterals, 5}),
        from_file({SampleShapes::triangles, 5}), from_file({SampleShapes::hexahedra, 3})}) {
    const Point slope{0.03, unit.dimension > 1 ? -0.04 : 0, unit.dimension > 2 ? 0.02 : 0};
    for_cells(unit, R"({"density": "2 + 0.03*x - 0.04*y + 0.02*z", "pressure": 1})",
              [&](const MeanFlow& means, const Mesh& mesh, std::size_t cell, std::size_t slot) {
                const double size = std::pow(cell_volume(mesh, cell), 1.0 / unit.dimension);
                const double density = 2 + dot(slope, slot_centre(mesh, slot));
                EXPECT_NEAR(means.schlieren(cell, slot),
                            std::exp(-50 * size * norm(slope) / density), 1e-5);
              });
  }
}

TEST(MeanFlow, ARotationWithAStrainHasItsVorticityAndItsQ) {
  // The rotation is about (1, 2, 3), which gives a Q of 14; the strain takes 4 from that.
  constexpr const char* field =
      R"({"density": 1, "velocity": ["2*z - 3*y + 2*x", "3*x - z - 2*y", "y - 2*x"], "pressure": 9})";
  for (const UnitMesh& unit :
       {box({3, 4, 5}), box({3, 4, 5}, true), from_file({SampleShapes::hexahedra, 3}),
        from_file({SampleShapes::tetrahedra, 3})}) {
    for_cells(unit, field,
              [](const MeanFlow& means, const Mesh& /*mesh*/, std::size_t cell, std::size_t slot) {
                EXPECT_LT(norm(vorticity(means.gradients(cell, slot)) - Point{2, 4, 6}), 1e-3);
                EXPECT_NEAR(q_criterion(means.gradients(cell, slot)), 10, 1e-3);
              });
  }
}

}  // namespace
}  // namespace plenum
