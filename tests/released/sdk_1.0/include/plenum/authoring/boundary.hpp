// Makes a boundary plugin of one pointwise function, which gives the state outside a face:
//
//   static constexpr Placement placement = ...;
//
//   template <class Real>
//   Primitive<Real> operator()(const Primitive<Real>& inside, const FacePoint<Real>& face) const;
//
// It may take `double` in place of `Real`, at a cost in speed.
#pragma once

#include <plenum/authoring/export.hpp>
#include <plenum/authoring/lanes.hpp>
#include <plenum/boundary.hpp>

namespace plenum {

template <class Real>
struct FacePoint {
  Vector<Real> position;
  Vector<Real> normal;  ///< Of length one, out of the domain.
  double time;
  bool for_slopes = false;  ///< As in `BoundaryBatch`.
};

template <class Method>
class PointwiseBoundary final : public Boundary {
 public:
  PointwiseBoundary(const Settings& settings, const Context& context)
      : method_(construct<Method>(settings, context)) {}

  void evaluate(const BoundaryBatch& batch) const override {
    for_lanes<Real>(batch.points.count, [&batch, this](std::size_t i) {
      const FacePoint<Real> face{load<Real>(batch.points.position, i), load<Real>(batch.normal, i),
                                 batch.points.time, batch.for_slopes};
      store(batch.outside, i, method_(load<Real>(batch.inside, i), face));
    });
  }

  Placement placement() const override { return Method::placement; }

 private:
  template <class T>
  static constexpr bool takes =
      std::is_invocable_r_v<Primitive<T>, const Method&, Primitive<T>, FacePoint<T>>;
  using Real = std::conditional_t<takes<Pack>, Pack, double>;
  static_assert(takes<Real>,
                "a boundary needs: template <class Real> Primitive<Real> operator()"
                "(const Primitive<Real>& inside, const FacePoint<Real>& face) const");
  static_assert(
      requires { Method::placement; }, "a boundary needs: static constexpr Placement placement");

  Method method_;
};

}  // namespace plenum

#define PLENUM_BOUNDARY(Method) PLENUM_EXPORT(Method, ::plenum::PointwiseBoundary<Method>)
