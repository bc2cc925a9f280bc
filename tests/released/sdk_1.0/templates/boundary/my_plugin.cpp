// A wall: the state outside is the mirror image of that inside, with less of its slip.
//
// Vectors are in the mesh's frame. `Real` is a pack of numbers, so branch with
// `select(condition, a, b)`.
#include <plenum/authoring/boundary.hpp>

using namespace plenum;

struct MyBoundary {
  static constexpr About about{.name = "my_plugin",
                               .description = "A wall that may drag on the gas",
                               .properties = "impermeable"};
  static constexpr Parameter parameters[] = {{.name = "drag",
                                              .help = "0 lets the gas slip, and 1 holds it",
                                              .default_value = "0",
                                              .range = between(0, 1)}};
  // Or `on_face`, for a state that holds on the face itself.
  static constexpr Placement placement = Placement::mirrored;

  double drag;
  explicit MyBoundary(const Settings& settings) : drag(settings.number("drag")) {}

  template <class Real>
  Primitive<Real> operator()(const Primitive<Real>& inside, const FacePoint<Real>& face) const {
    const Vector<Real> across = dot(inside.velocity, face.normal) * face.normal;
    const Vector<Real> along = inside.velocity - across;
    return {inside.density, Real(1 - 2 * drag) * along - across, inside.pressure};
  }
};

PLENUM_BOUNDARY(MyBoundary)
