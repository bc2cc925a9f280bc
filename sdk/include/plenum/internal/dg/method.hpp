// What a Runge-Kutta DG scheme settles before it makes its solver.
#pragma once

#include <vector>

#include <plenum/internal/packed/height.hpp>
#include <plenum/scheme.hpp>
#include <plenum/settings.hpp>

namespace plenum::dg {

struct Options {
  int degree = 0;
  bool guarded = true;  ///< Whether polynomials are kept admissible.
  packed::Composition composition{};
  bool bounded_fractions = true;  ///< Whether a mean fraction outside [0, 1] is unphysical.
};

/// In a mixture, the least share of a cell's rho c that a point keeps. A stiff cell with a point of
/// pure air would relax its pressure far faster than sound crosses it, and outrun the step.
inline constexpr double least_impedance = 0.25;

/// Those that are stable at this degree.
std::vector<Integrator> integrators_for(int degree);

/// Of order degree + 1.
const char* default_integrator(int degree);

/// What a decay at unit rate adds to the inverse of the stable step, so that alone it would reach
/// the end of the integrator's stable interval at the largest Courant number.
double rate_per_decay(std::string_view integrator, int degree);

/// Refuses a mesh with a cell that holds no polynomials, in the name of the `scheme`.
void require_fit_cells(const Mesh& mesh, const Settings& settings, const char* scheme);

}  // namespace plenum::dg
