// Kind `limiter`. Schemes limit in different ways, so a limiter has no method of its own: it
// offers any of the interfaces below, and a scheme names the ones that it needs.
//
// Properties: `bounded` (makes no new extremum).
#pragma once

#include <span>

#include <plenum/batch.hpp>
#include <plenum/plugin.hpp>

namespace plenum {

class Limiter : public Plugin {
 public:
  static constexpr const char* kind = "limiter";
};

/// What a limiter wants as a batch's `threshold`, by which it tells a smooth extremum from a jump.
/// A quantity of local size q lies in a cell of size h, within a domain of size L.
enum class Threshold {
  none,      ///< Null, which saves time.
  relative,  ///< q^2 (h/L)^3, which serves in any units.
  raw        ///< h^3.
};

/// One quantity in a row of equal cells.
struct LineBatch {
  std::size_t count = 0;
  In before = nullptr;  ///< The means of the cell before, the cell itself and the cell after.
  In centre = nullptr;
  In after = nullptr;
  In threshold = nullptr;
  Out low = nullptr;  ///< The values on the faces towards `before` and towards `after`.
  Out high = nullptr;
};

/// Any thread may call any method.
class LineLimiter {
 public:
  static constexpr const char* id = "line_slopes/1";

  virtual Threshold threshold_form() const = 0;
  virtual void reconstruct(const LineBatch& batch) const = 0;

 protected:
  ~LineLimiter() = default;
};

/// How far a quantity goes from a cell's mean, up and down. Neither number is negative.
template <class T>
struct Excursion {
  T up{};
  T down{};
};

/// One quantity in cells of any shape.
struct GradientBatch {
  std::size_t count = 0;
  Excursion<In> change{};  ///< Of the unlimited linear function, over the centres of the faces.
  Excursion<In> room{};    ///< Of the means of the face neighbours.
  /// Of the cell, at least 1: the least room per change that linear data leave, whatever their
  /// direction. It is 2 among equal cubes and less among skewed cells.
  In leeway = nullptr;
  In threshold = nullptr;
  Out factor = nullptr;  ///< By which to multiply the gradient.
};

/// Any thread may call any method.
class GradientLimiter {
 public:
  static constexpr const char* id = "mesh_gradients/1";

  virtual Threshold threshold_form() const = 0;
  virtual void limit(const GradientBatch& batch) const = 0;

 protected:
  ~GradientLimiter() = default;
};

/// One quantity in cells of one shape. Its polynomial is a mean, a linear part and a higher part.
/// A limiter sees no basis and no geometry, and cannot change the mean. Each span has a column per
/// side. Beyond a boundary, the neighbour is a ghost that the boundary condition makes.
struct PolynomialBatch {
  std::size_t count = 0;
  int degree = 0;
  /// Whether sides 2k and 2k + 1 face each other, as on a line, a quadrilateral or a hexahedron.
  /// Their changes are then opposite. On a simplex, all changes sum to zero.
  bool paired = false;

  std::span<const In> change;      ///< Of the linear part, from the cell's middle to the side's.
  std::span<const In> trace;       ///< The same of the whole polynomial, averaged over the side.
  std::span<const In> difference;  ///< The neighbour's mean less the cell's.
  /// The change that this difference implies: half of it among equal cubes, and `change` itself for
  /// linear data on any mesh.
  std::span<const In> expected;
  In ripple = nullptr;  ///< The root mean square of the higher part.
  In scale = nullptr;   ///< The local size of the quantity, such as rho c for a momentum. Positive.

  /// Only for a limiter that `blends`: the square of the gradient, averaged over the cell scaled to
  /// unit size. A neighbour's is that of its polynomial continued into this cell, and is infinite
  /// beyond a boundary.
  In roughness = nullptr;
  std::span<const In> neighbour_roughness;

  /// The result: the mean, the linear part with these changes, which must be opposite or sum to
  /// zero as above, and so much of the higher part.
  std::span<const Out> new_change;
  Out higher_share = nullptr;
  /// Only for a limiter that `blends`: so much of each neighbour's continued polynomial, less its
  /// mean over this cell, is added.
  std::span<const Out> neighbour_share;
};

enum class LimitedVariables { conservative, characteristic };

/// What a scheme must prepare for a polynomial limiter.
struct PolynomialNeeds {
  bool idle = false;    ///< It changes nothing, so neither it nor the indicator is called.
  bool blends = false;  ///< It uses the neighbours' polynomials, which costs time.
  LimitedVariables variables = LimitedVariables::conservative;
};

/// Any thread may call any method.
class PolynomialLimiter {
 public:
  static constexpr const char* id = "dg_polynomials/1";

  virtual PolynomialNeeds needs(int degree) const = 0;
  virtual void limit(const PolynomialBatch& batch) const = 0;

 protected:
  ~PolynomialLimiter() = default;
};

/// One quantity in cells that each have several polynomials, from as many stencils. Each span has a
/// column per stencil, and the first stencil is the central one.
struct StencilBatch {
  std::size_t count = 0;
  /// The sum of the squares of all derivatives, integrated over the cell scaled to unit size. It is
  /// infinite where a cell lacks the stencil.
  std::span<const In> roughness;
  In scale = nullptr;  ///< The local size of the quantity. Positive.
  /// The result: none negative, 0 for a lacking stencil, and with a sum of 1.
  std::span<const Out> weight;
};

/// Any thread may call any method.
class StencilLimiter {
 public:
  static constexpr const char* id = "weno_weights/1";

  /// Up to this roughness, over the square of the scale, the central stencil has all the weight, so
  /// a scheme may skip the others. If it is infinite, they need not even be built.
  virtual double calm_roughness() const = 0;
  virtual void weigh(const StencilBatch& batch) const = 0;

 protected:
  ~StencilLimiter() = default;
};

}  // namespace plenum
