// The neighbours of the cells at a boundary. A central flux takes in all of its neighbour, the
// waves that ought to leave included, so a given state far from the one inside would block an exit.
// Such a state gives way to that of their Riemann problem on the face.
#pragma once

#include <plenum/internal/fv/outside_states.hpp>
#include <plenum/numerics/exact_riemann.hpp>
#include <plenum/numerics/face_frame.hpp>

#include "solver.hpp"

namespace plenum::qgd {

template <int D>
class NeighboursOutside : public OutsideStates<D> {
 public:
  explicit NeighboursOutside(const Eos& eos) : eos_(eos) {}

  void evaluate(const BoundaryFaces& faces, Table<D> inside, Table<D> outside) const {
    OutsideStates<D>::evaluate(faces, inside, outside);
    const std::size_t count = faces.centres.count;
    const bool is_given = faces.boundary->placement() == Placement::on_face;
    PackMask differ(false);
    for_lanes(count, [&](std::size_t i) {
      differ = differ || (may_differ(load<Pack, D>(inside.primitive(), i),
                                     load<Pack, D>(outside.primitive(), i), is_given) &&
                          !is_padding(i, count));
    });
    if (any(differ)) {
      give_way(faces, is_given, inside, outside);
    }
  }

 private:
  /// Between these jumps, in units of the acoustic ones, the Riemann state takes over. Weaker
  /// ones may be the weight of half a cell.
  static constexpr double weak = 0.15;
  static constexpr double strong = 0.4;

  /// It needs no equation of state. An image differs in its velocity alone, and stays as it is.
  static PackMask may_differ(const Primitive<Pack>& a, const Primitive<Pack>& b, bool is_given) {
    const Pack pressure = 0.5 * weak * min(a.pressure, b.pressure);
    const Vector<Pack> slip = b.velocity - a.velocity;
    return (PackMask(is_given) || a.density != b.density || a.pressure != b.pressure) &&
           (abs(b.pressure - a.pressure) > pressure ||
            abs(b.density - a.density) > weak * min(a.density, b.density) ||
            a.density * dot(slip, slip) > weak * pressure);
  }

  [[gnu::noinline]] void give_way(const BoundaryFaces& faces, bool is_given, Table<D> inside,
                                  Table<D> outside) const {
    const std::size_t count = faces.centres.count;
    const Table<D> blended = blended_[0];
    eos_.thermodynamics(count, inside[0], inside[D + 1], rest_[0]);
    eos_.thermodynamics(count, outside[0], outside[D + 1], rest_[1]);
    for_lanes(count, [&](std::size_t i) {
      const FaceFrame<D, Pack> frame(load(faces.normals, i));
      const Primitive<Pack> own = load<Pack, D>(inside.primitive(), i);
      const Primitive<Pack> given = load<Pack, D>(outside.primitive(), i);
      const auto gas = [&](const Primitive<Pack>& state, const Thermodynamics<Out>& rest) {
        return GasState<Pack>{state.density,
                              frame.to_face(state.velocity),
                              state.pressure,
                              load(rest.internal_energy, i),
                              load(rest.sound_speed, i),
                              load(rest.grueneisen, i)};
      };
      const GasState<Pack> left = gas(own, rest_[0]);
      const GasState<Pack> right = gas(given, rest_[1]);
      const Primitive<Pack> exact = ExactRiemann<Pack>(left, right).sample(Pack(0.0)).state;
      const Pack share = min((jump(left, right) - weak) * (1 / (strong - weak)), 1.0);
      const Primitive<Pack> blend{
          given.density + share * (exact.density - given.density),
          given.velocity + share * (frame.to_mesh(exact.velocity) - given.velocity),
          given.pressure + share * (exact.pressure - given.pressure)};
      const PackMask applies = share > 0.0 && may_differ(own, given, is_given) &&
                               admissible(right.density, right.sound_speed);
      store<D>(blended.primitive(), i, select(applies, blend, given));
    });
    // The Riemann state may be a vacuum, or lie where a real gas has no sound speed.
    eos_.thermodynamics(count, blended[0], blended[D + 1], rest_[0]);
    for_lanes(count, [&](std::size_t i) {
      store<D>(outside.primitive(), i,
               select(load(rest_[0].sound_speed, i) > 0.0, load<Pack, D>(blended.primitive(), i),
                      load<Pack, D>(outside.primitive(), i)));
    });
  }

  static Pack jump(const GasState<Pack>& a, const GasState<Pack>& b) {
    const Pack stiffness =
        min(a.density * square(a.sound_speed), b.density * square(b.sound_speed));
    return max(max(abs(b.pressure - a.pressure) / stiffness,
                   norm(b.velocity - a.velocity) / min(a.sound_speed, b.sound_speed)),
               0.25 * abs(b.density - a.density) / min(a.density, b.density));
  }

  const Eos& eos_;
  Tables<D> blended_{1};
  Columns columns_{6, column_length};
  std::array<Thermodynamics<Out>, 2> rest_{columns_.take_thermodynamics(),
                                           columns_.take_thermodynamics()};
};

}  // namespace plenum::qgd
