// Kind `boundary`: the state outside a boundary face. The scheme hands both states to the flux.
//
// Properties: `impermeable` (no mass crosses it).
#pragma once

#include <plenum/formula.hpp>
#include <plenum/fractions.hpp>
#include <plenum/plugin.hpp>
#include <plenum/state.hpp>

namespace plenum {

/// In the mesh's frame. All three columns of each vector are valid in every dimension.
struct BoundaryBatch {
  Points points{};
  Vector<In> normal{};  ///< Of length one, out of the domain.
  Primitive<In> inside{};
  Primitive<Out> outside{};
  Fractions<Out> fractions{};  ///< They come as those inside, and leave as those outside.
  /// In a viscous run, a scheme may say that the state is for a slope, and not for the flux.
  bool for_slopes = false;
};

/// What the outside state is to a gradient, from the most telling to the least.
enum class Placement {
  on_face,   ///< It holds on the face itself.
  mirrored,  ///< It is an image of the inside one, as far beyond the face as that is before it.
  copied,    ///< The same, but it imposes nothing on what enters.
};

/// Any thread may call any method.
class Boundary : public Plugin {
 public:
  static constexpr const char* kind = "boundary";

  virtual void evaluate(const BoundaryBatch& batch) const = 0;

  virtual Placement placement() const = 0;
};

/// What a boundary holds on a face, as viscosity and heat conduction see it. Where it leaves a
/// value free, that is the one inside.
template <class T>
struct Hold {
  Vector<T> velocity{};
  T temperature{};
  T shears{};    ///< 1, or 0 where the gas slips, and no stress acts along the face.
  T conducts{};  ///< 1, or 0 where no heat crosses.
};

struct HoldBatch {
  Points points{};
  Vector<In> normal{};
  Primitive<In> inside{};
  Hold<Out> hold{};
};

/// Offered by a boundary whose hold does not follow from its outside state and its placement, as
/// `find_hold` in `numerics/hold.hpp` has it. Any thread.
class Holding {
 public:
  static constexpr const char* id = "hold/1";

  virtual void hold(const HoldBatch& batch) const = 0;

 protected:
  ~Holding() = default;
};

}  // namespace plenum
