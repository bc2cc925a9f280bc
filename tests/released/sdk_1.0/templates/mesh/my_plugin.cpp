// Rings of quadrilaterals around the unit circle, with the boundaries `inner` and `outer`.
//
// A mesh plugin only reports nodes and elements. The host finds the faces, mends orientation,
// checks, refines and renumbers.
#include <cmath>
#include <numbers>

#include <plenum/authoring/export.hpp>
#include <plenum/mesh_source.hpp>

using namespace plenum;

class MyMesh final : public MeshSource {
 public:
  static constexpr About about{.name = "my_plugin", .description = "Rings around a cylinder"};
  static constexpr Parameter parameters[] = {
      {.name = "radius", .help = "Of the outer boundary", .default_value = "6", .range = above(1)},
      {.name = "rings",
       .help = "Cells along a radius",
       .type = Type::integer,
       .default_value = "24",
       .range = between(1, 1e4)},
      {.name = "spokes",
       .help = "Cells around a ring",
       .type = Type::integer,
       .default_value = "80",
       .range = between(3, 1e4)}};

  explicit MyMesh(const Settings& settings)
      : radius_(settings.number("radius")),
        rings_(int(settings.integer("rings"))),
        spokes_(int(settings.integer("spokes"))) {}

  void read(MeshBuilder& builder) const override {
    for (int ring = 0; ring <= rings_; ++ring) {
      for (int spoke = 0; spoke < spokes_; ++spoke) {
        const double radius = std::pow(radius_, double(ring) / rings_);
        const double angle = 2 * std::numbers::pi * spoke / spokes_;
        builder.node({radius * std::cos(angle), radius * std::sin(angle), 0});
      }
    }
    const auto node = [&](int ring, int spoke) { return Index(ring * spokes_ + spoke % spokes_); };
    std::uint64_t label = 0;
    for (int spoke = 0; spoke < spokes_; ++spoke) {
      for (int ring = 0; ring < rings_; ++ring) {
        const std::array corners{node(ring, spoke), node(ring + 1, spoke),
                                 node(ring + 1, spoke + 1), node(ring, spoke + 1)};
        builder.element(Shape::quadrilateral, corners, no_index, ++label);
      }
      for (const int ring : {0, rings_}) {
        builder.element(Shape::line, std::array{node(ring, spoke), node(ring, spoke + 1)},
                        builder.group(ring == 0 ? "inner" : "outer"), ++label);
      }
    }
  }

 private:
  double radius_;
  int rings_;
  int spokes_;
};

PLENUM_PLUGIN(MyMesh)
