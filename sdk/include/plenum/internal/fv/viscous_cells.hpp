// What stress and conduction need of a batch of cells, and of the faces between them.
#pragma once

#include <plenum/internal/fv/outside_states.hpp>
#include <plenum/numerics/hold.hpp>
#include <plenum/numerics/viscous.hpp>

namespace plenum::fv {

/// One thread's, in a viscous run. What a method returns is valid until the next call of any.
template <int D>
class ViscousCells {
 public:
  /// The columns of a cell's fields. The velocity comes first.
  enum : int { temperature = D, viscosity, conductivity, field_count };
  using Fields = Strips<field_count>;

  explicit ViscousCells(const Problem& problem) : eos_(problem.eos()), gas_(problem) {}

  void evaluate(std::size_t count, Table<D> primitive, Fields result) const {
    for_lanes(count, [=](std::size_t i) {
      for (int axis = 0; axis < D; ++axis) {
        store(result[axis], i, load(primitive[1 + axis], i));
      }
    });
    Thermal<Out> thermal = thermal_;
    thermal.temperature = result[temperature];
    gas_.evaluate(count, primitive[0], primitive[D + 1], thermal,
                  {result[viscosity], result[conductivity]});
  }

  In diffusivities(std::size_t count, Table<D> primitive) const {
    gas_.evaluate(count, primitive[0], primitive[D + 1], thermal_, diffusion_);
    for_lanes(count, [=, by_energy = thermal_.by_energy, gas = diffusion_](std::size_t i) {
      store(gas.viscosity, i,
            diffusivity<Pack>(load(primitive[0], i), load(by_energy, i),
                              {load(gas.viscosity, i), load(gas.conductivity, i)}));
    });
    return diffusion_.viscosity;
  }

  /// `velocity` stands for that of `primitive`.
  const Hold<Out>& hold(const BoundaryFaces& faces, Table<D> primitive, Out velocity,
                        std::size_t stride) const {
    Vector<In> columns{zeros_, zeros_, zeros_};
    for (int axis = 0; axis < D; ++axis) {
      columns[axis] = velocity + axis * stride;
    }
    find_hold(*faces.boundary, eos_,
              {faces.centres, faces.normals, {primitive[0], columns, primitive[D + 1]}, hold_});
    return hold_;
  }

  /// Of gas at the temperature of the last `hold`, which stays valid.
  const Diffusion<Out>& held_diffusion(std::size_t count, In pressure) const {
    eos_.density_at(count, pressure, hold_.temperature, density_);
    gas_.evaluate(count, density_, pressure, thermal_, diffusion_);
    return diffusion_;
  }

 private:
  const Eos& eos_;
  ViscousGas gas_;
  Columns columns_{14, column_length};
  In zeros_ = columns_.take();
  Out density_ = columns_.take();
  Thermal<Out> thermal_ = columns_.take_thermal();
  Diffusion<Out> diffusion_ = columns_.take_diffusion();
  Hold<Out> hold_ = columns_.take_hold();
};

/// How the centres of a face's two cells lie: d leads from the left one to the right one.
struct Span {
  Vector<Pack> normal;
  Vector<Pack> lean;  ///< d / (d.n).
  Pack nearness;      ///< 1 / (d.n).
};

/// A face takes the mean g of its two cells' gradients, and corrects it along its normal n so that
/// it gives the true difference between them:
///
///   g + (difference - g.d) / (d.n) n.
///
/// That is exact for linear data on any cells, and it couples neighbours, so that no chequered
/// pattern escapes the damping. The fields start with the velocity and the temperature, and their
/// slopes are as `find_gradients` leaves them.
template <int D, class Fields, class Slopes>
Gradients<Pack> face_gradients(const Span& span, const Fields& left, const Fields& right,
                               const Slopes& left_slopes, const Slopes& right_slopes) {
  Gradients<Pack> result;
#pragma GCC unroll 4
  for (int v = 0; v <= D; ++v) {
    Vector<Pack>& gradient = v < D ? result.velocity[v] : result.temperature;
    Pack lack = (right[v] - left[v]) * span.nearness;
    for (int axis = 0; axis < D; ++axis) {
      gradient[axis] = 0.5 * (left_slopes[axis * (D + 1) + v] + right_slopes[axis * (D + 1) + v]);
      lack -= gradient[axis] * span.lean[axis];
    }
    for (int axis = 0; axis < D; ++axis) {
      gradient[axis] += lack * span.normal[axis];
    }
  }
  return result;
}

}  // namespace plenum::fv
