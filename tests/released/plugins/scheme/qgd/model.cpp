#include "model.hpp"

#include <algorithm>
#include <cmath>

namespace plenum::qgd {
namespace {

/// The paper gives it for Sc = 1. We let Sc scale the viscosity and the conductivity in (33).
double papers_bound(const Model& model, double gamma) {
  const double a = model.alpha / gamma;
  const double b = a * (4.0 / 3 * model.schmidt + gamma);
  const double heat = model.alpha * model.schmidt / model.prandtl;  // (gamma - 1) C
  const double c = heat / (gamma - 1);
  return std::min({a / (2 * gamma * a * a + 2 * a * heat + gamma * a + b + 0.5 / gamma),
                   b / (2 * b * b + a + b / gamma + heat / gamma + 0.5),
                   1 / ((gamma - 1) * (2 * a + 2 * c + 1))});
}

/// The largest diffusivity of a gas at rest, over tau c^2, summed over the axes.
double resting_diffusivity(const Model& model, double gamma, int dimension) {
  const double conduction = model.schmidt / model.prandtl;
  const double half = 0.5 * (1 + conduction);
  const double of_pressure = half + std::sqrt(half * half - conduction / gamma);
  const double of_velocity = 1 + (dimension + 1.0 / 3) * model.schmidt / gamma;
  return std::max(dimension * of_pressure, of_velocity);
}

}  // namespace

double safe_courant_number(const Model& model, double gamma, int dimension) {
  // A checkerboard diffuses fastest in a flow along the cells' diagonal, at the limiting Mach
  // number.
  const double mach = model.mach_limit;
  const double resting = resting_diffusivity(model, gamma, dimension);
  const double moving = (mach * mach + 2 * mach * std::sqrt(dimension) + resting) / (mach + 1);
  return std::min(papers_bound(model, gamma), 1 / (2 * model.alpha * std::max(moving, resting)));
}

double largest_courant_number(const Model& model, double gamma, int dimension) {
  // Long waves need more damping than forward Euler takes away, and the shortest not too much.
  const double friction = model.schmidt * (4.0 / 3 + (gamma - 1) / model.prandtl) / gamma;
  return std::min(model.alpha * (2 + friction),
                  1 / (2 * model.alpha * resting_diffusivity(model, gamma, dimension)));
}

}  // namespace plenum::qgd
