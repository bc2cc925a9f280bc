// The constants of the regularisation, and the Courant numbers that go with them.
#pragma once

namespace plenum::qgd {

struct Model {
  double alpha = 0;
  double schmidt = 0;
  double prandtl = 0;
  double mach_limit = 0;
  double largest_courant_number = 0;  ///< For the gas and the dimension of the case.
};

/// The paper's sufficient bound (32) to (36) for sound in one dimension, or less where a flow at
/// the limiting Mach number needs that.
double safe_courant_number(const Model& model, double gamma, int dimension);

/// Above it, even a gas at rest is unstable.
double largest_courant_number(const Model& model, double gamma, int dimension);

}  // namespace plenum::qgd
