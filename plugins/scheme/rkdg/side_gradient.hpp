// The gradient along a face, of a quantity that is known at its points.
#pragma once

#include <numeric>

#include <plenum/internal/dg/blocks.hpp>

namespace plenum::rkdg {

using namespace dg;

/// One thread's.
template <int D>
class SideGradient {
 public:
  /// The slopes are those of the projection onto the element's total degree.
  explicit SideGradient(const FiniteElement& element)
      : count_(element.side_point_count()),
        table_((D - 1) * count_, count_),
        given_(D + 1, count_),
        slopes_(D + 1, table_.rows) {
    for (int axis = 0; axis < D - 1; ++axis) {
      const OrthonormalBasis basis(element.sides[0].side.shape, element.degree);
      Powers derivative{};
      derivative[axis] = 1;
      for (int j = 0; j < count_; ++j) {
        const auto& [position, weight] = element.side_points[j];
        const std::vector<double> values = basis.values(position);
        for (int i = 0; i < count_; ++i) {
          const auto slopes = basis.values(element.side_points[i].position, derivative);
          table_(axis * count_ + i, j) =
              weight * std::inner_product(values.begin(), values.end(), slopes.begin(), 0.0);
        }
      }
    }
  }

  /// `quantity(point)` gives the values. The result has D rows.
  template <class Quantity>
  void find(Sheet positions, const Quantity& quantity, Sheet result) const {
    for (int p = 0; p < count_; ++p) {
      set_vector<D>(given_, p, vector_at<D>(positions, p) - vector_at<D>(positions, 0));
      given_[D].set(p, quantity(p));
    }
    multiply<D + 1>(table_, given_, slopes_);
    for (int p = 0; p < count_; ++p) {
      const Vector<Pack> a = vector_at<D>(slopes_, p);
      if constexpr (D == 2) {
        set_vector<D>(result, p, (slopes_[D][p] / dot(a, a)) * a);
      } else {
        const Vector<Pack> b = vector_at<D>(slopes_, count_ + p);
        const Vector<Pack> normal = cross(a, b);
        const Vector<Pack> turned = slopes_[D][p] * b - slopes_[D][count_ + p] * a;
        set_vector<D>(result, p, (1.0 / dot(normal, normal)) * cross(turned, normal));
      }
    }
  }

 private:
  int count_;
  Table table_;    ///< To the slopes along each axis of the side in turn.
  Scratch given_;  ///< Positions, and the quantity.
  Scratch slopes_;
};

}  // namespace plenum::rkdg
