// Turns vectors into a face's frame, whose x axis is the normal, and back.
#pragma once

#include <plenum/authoring/simd.hpp>

namespace plenum {

template <int D, class Real>
class FaceFrame {
 public:
  explicit FaceFrame(const Vector<Real>& normal) : n_(normal) {}

  Vector<Real> to_face(const Vector<Real>& a) const {
    if constexpr (D == 1) {
      return {n_.x * a.x, a.y, a.z};
    } else if constexpr (D == 2) {
      return {n_.x * a.x + n_.y * a.y, n_.x * a.y - n_.y * a.x, a.z};
    } else {
      const Real along = dot(n_, a);
      const Real beta = (along + sign() * a.x) * scale();
      return {along, a.y - beta * n_.y, a.z - beta * n_.z};
    }
  }

  Vector<Real> to_mesh(const Vector<Real>& a) const {
    if constexpr (D == 1) {
      return to_face(a);
    } else if constexpr (D == 2) {
      return {n_.x * a.x - n_.y * a.y, n_.y * a.x + n_.x * a.y, a.z};
    } else {
      const Real across = n_.y * a.y + n_.z * a.z;
      const Real beta = across * scale() - a.x;
      return {n_.x * a.x - sign() * across, a.y - beta * n_.y, a.z - beta * n_.z};
    }
  }

 private:
  // In 3D the tangents come from the Householder reflection that takes the normal to the farther
  // end of the x axis. It needs nothing stored but the normal, and is never singular.
  Real sign() const { return select(n_.x < 0.0, Real(-1.0), Real(1.0)); }
  Real scale() const { return 1.0 / (1.0 + abs(n_.x)); }

  Vector<Real> n_;
};

}  // namespace plenum
