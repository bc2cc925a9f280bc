// The Euler equations, and for each volume fraction
//
//   d(alpha)/dt + div(u alpha) = alpha div(u).
//
// The paper does not say what the right side is on a face. Here div(u) is the weak divergence with
// the same face velocity as the flux on the left, so a constant fraction stays constant, whatever
// the flow. In the five-equation model each material's mass is carried as well, with no such term.
#pragma once

#include <plenum/internal/dg/euler.hpp>

namespace plenum::multicomponent {

using namespace dg;

struct MixtureOptions : Options {
  bool mean_flux = false;
};

template <int D>
class Equations : public Euler<D, true> {
 public:
  Equations(const Problem& problem, std::size_t length, const MixtureOptions& options)
      : Euler<D, true>(problem, length, options),
        mean_flux_(options.mean_flux),
        at_points_(2, length) {}

  void carried_fluxes(const FaceBatch& batch, std::size_t i, const Pack& area, Sheet fluxes) const {
    const Unknowns<D, true>& unknowns = this->unknowns();
    if (unknowns.fractions() == 0) {
      return;
    }
    const Sheet left = batch.states.from(i);
    const Sheet right = batch.states.from(batch.count + i);
    Pack of_left = area * load(this->waves().carry_left, i * lane_count);
    Pack of_right = area * load(this->waves().carry_right, i * lane_count);
    const auto carry = [&](int first, int end) {
      for (int v = first; v < end; ++v) {
        fluxes[v].set(0, of_left * left[v][0] + of_right * right[v][0]);
      }
    };
    carry(unknowns.first_mass(), unknowns.count());
    if (mean_flux_) {
      // The mean flux, upwinded at the mean velocity: the printed one, without its stray "min".
      const Pack u_left = this->gas(batch, i).velocity.x;
      const Pack u_right = this->gas(batch, batch.count + i).velocity.x;
      const Pack speed = 0.5 * abs(u_left + u_right);
      of_left = 0.5 * area * (u_left + speed);
      of_right = 0.5 * area * (u_right - speed);
    }
    carry(unknowns.first_fraction, unknowns.first_mass());
    fluxes[unknowns.count()].set(0, of_left + of_right);
  }

  /// The last row of `rates` is -div(u).
  void add_products(const FiniteElement& element, Sheet states, Sheet rates) const {
    const Unknowns<D, true>& unknowns = this->unknowns();
    if (unknowns.fractions() == 0) {
      return;
    }
    const Packs shrinking =
        at_points(Height<1>(), element, rates.from_row(unknowns.count()), at_points_)[0];
    for (int v = unknowns.first_fraction; v < unknowns.first_mass(); ++v) {
      if (element.nodal) {
        for (int m = 0; m < element.size; ++m) {
          rates[v].set(m, rates[v][m] - states[v][m] * shrinking[m]);
        }
        continue;
      }
      const Sheet product = at_points_.from_row(1);
      const Sheet projected = rates.from_row(unknowns.count());
      for (int q = 0; q < element.point_count(); ++q) {
        product[0].set(q, states[v][q] * shrinking[q]);
      }
      multiply<1>(element.from_points, product, projected);
      for (int m = 0; m < element.size; ++m) {
        rates[v].set(m, rates[v][m] - projected[0][m]);
      }
    }
  }

 private:
  bool mean_flux_;
  Scratch at_points_;
};

}  // namespace plenum::multicomponent
