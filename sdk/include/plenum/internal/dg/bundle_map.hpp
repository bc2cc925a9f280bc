// The maps from the reference cell to the cells of a bundle. Metric terms are computed from a few
// vectors per cell as they are needed, which is faster than reading them from memory.
#pragma once

#include <plenum/internal/dg/blocks.hpp>

namespace plenum::dg {

template <int D>
struct Metric {
  /// The gradient of each reference coordinate, times the Jacobian.
  std::array<Vector<Pack>, D> normals;
  Pack jacobian;

  /// The area vector that a reference one becomes.
  Vector<Pack> area(const Point& reference) const {
    Vector<Pack> sum = Pack(reference.x) * normals[0];
    for (int axis = 1; axis < D; ++axis) {
      sum = sum + Pack(reference[axis]) * normals[axis];
    }
    return sum;
  }
};

template <int D>
class BundleMap {
 public:
  static constexpr int term_count = (1 << D) - 1;

  explicit BundleMap(const Space& space)
      : space_(space), at_points_(D * D + 2, space.largest().point_count()) {}

  /// All else speaks of this bundle.
  void visit(const Bundle& bundle) {
    bundle_ = &bundle;
    element_ = &space_.element(bundle);
    geometry_ = {space_.geometry(bundle)};
    if (!affine()) {
      measure_points();
    }
  }

  const Bundle& bundle() const { return *bundle_; }
  const FiniteElement& element() const { return *element_; }
  bool affine() const { return D == 1 || bundle_->is_affine(); }
  Pack pace() const { return geometry_[pace_entry]; }

  /// See `map_entries`.
  Vector<Pack> term(int index) const {
    return vector_at<D>({geometry_.from(map_entries + index * D).data, 1}, 0);
  }

  /// In the middle, and everywhere in an affine bundle.
  Metric<D> metric() const { return metric_of({term(0), term(D > 1 ? 1 : 0), term(D - 1)}); }

  /// At this offset from the middle of the reference cell.
  Metric<D> metric(const Point& at) const {
    if (affine()) {
      return metric();
    }
    if constexpr (D == 3) {
      const auto times = [&](double factor, int index) { return Pack(factor) * term(index); };
      return metric_of({term(0) + times(at.y, 3) + times(at.z, 4) + times(at.y * at.z, 6),
                        term(1) + times(at.x, 3) + times(at.z, 5) + times(at.x * at.z, 6),
                        term(2) + times(at.x, 4) + times(at.y, 5) + times(at.x * at.y, 6)});
    } else {
      return metric_of({term(0) + Pack(at.y) * term(2), term(1) + Pack(at.x) * term(2)});
    }
  }

  /// `Metric::normals` at one of the element's points. Only if not affine.
  std::array<Vector<Pack>, D> normals_at(std::size_t point) const {
    std::array<Vector<Pack>, D> normals;
    for (int axis = 0; axis < D; ++axis) {
      normals[axis] = vector_at<D>(at_points_.from_row(axis * D), point);
    }
    return normals;
  }

  /// One component of one of those, at all the points.
  Packs normal_components(int axis, int component) const {
    return at_points_[axis * D + component];
  }

  /// The inverse Jacobian that goes with coefficient m is number m of the sheet's column 0.
  Sheet inverse_jacobians() const {
    return affine() ? Sheet{geometry_.from(inverse_jacobian_entry).data, 0}
                    : Sheet{at_points_[inverse_row].data, 1};
  }

  /// The position of the middle.
  Vector<Pack> middle() const {
    std::array<Point, lane_count> middles;
    for (int lane = 0; lane < lane_count; ++lane) {
      middles[lane] =
          CellMap(space_.cells(), space_.cell(*bundle_, lane)).position(element_->middle);
    }
    Vector<Pack> result;
    for (int axis = 0; axis < 3; ++axis) {
      result[axis] = by_lane([&](int lane) { return middles[lane][axis]; });
    }
    return result;
  }

  /// From the middle to the image of a reference point.
  Vector<Pack> offset(const Point& reference) const {
    const Point at = reference - element_->middle;
    Vector<Pack> sum = Pack(at.x) * term(0);
    for (int index = 1; index < (affine() ? D : term_count); ++index) {
      const int bits = map_product(D, index);
      const double product = ((bits & 1) != 0 ? at.x : 1) * ((bits & 2) != 0 ? at.y : 1) *
                             ((bits & 4) != 0 ? at.z : 1);
      sum = sum + Pack(product) * term(index);
    }
    return sum;
  }

  /// From the middle to the farthest corner.
  Pack radius() const {
    const ReferenceCell& cell = reference_cell(element_->shape);
    Pack farthest = 0.0;
    for (int k = 0; k < cell.corner_count; ++k) {
      const Vector<Pack> way = offset(cell.corners[k]);
      farthest = max(farthest, dot_in<D>(way, way));
    }
    return sqrt(farthest);
  }

  /// The averages over the cells.
  template <int N>
  Values<N> means(Sheet coefficients) const {
    Values<N> sums = coefficients.get<N>(0);
    if (!element_->nodal) {
      return sums;
    }
    const auto weigh = [&](const auto& weight) {
      for (int v = 0; v < N; ++v) {
        sums[v] *= weight(0);
      }
      for (int m = 1; m < element_->size; ++m) {
        for (int v = 0; v < N; ++v) {
          sums[v] = xsimd::fma(weight(m), coefficients[v][m], sums[v]);
        }
      }
    };
    if (affine()) {
      weigh([masses = element_->masses.data()](int m) { return Pack(masses[m]); });
    } else {
      weigh([shares = at_points_[share_row]](int m) { return shares[m]; });
    }
    return sums;
  }

  /// The same, into the first column of `result`.
  template <int N, bool Open>
  void find_means(Height<N, Open> height, Sheet coefficients, Sheet result) const {
    height.for_groups([&, this](auto rows, int first) {
      result.from_row(first).set(0, this->template means<rows>(coefficients.from_row(first)));
    });
  }

 private:
  static constexpr int inverse_row = D * D;
  static constexpr int share_row = D * D + 1;

  static Metric<D> metric_of(const std::array<Vector<Pack>, 3>& tangents) {
    const auto& [a, b, c] = tangents;
    const Pack zero = 0.0;
    if constexpr (D == 1) {
      return {{{{Pack(1.0), zero, zero}}}, a.x};
    } else if constexpr (D == 2) {
      return {{{{b.y, -b.x, zero}, {-a.y, a.x, zero}}}, a.x * b.y - a.y * b.x};
    } else {
      return {{cross(b, c), cross(c, a), cross(a, b)}, dot(a, cross(b, c))};
    }
  }

  [[gnu::noinline, gnu::flatten]] void measure_points() {
    const Pack per_volume = geometry_[inverse_jacobian_entry];
    const Sheet rows = at_points_;
    std::size_t q = 0;
    for (const QuadraturePoint& point : element_->points) {
      const Metric<D> local = metric(point.position - element_->middle);
      for (int axis = 0; axis < D; ++axis) {
        set_vector<D>(rows.from_row(axis * D), q, local.normals[axis]);
      }
      rows[inverse_row].set(q, 1.0 / local.jacobian);
      rows[share_row].set(q++, point.weight * local.jacobian * per_volume);
    }
  }

  const Space& space_;
  const Bundle* bundle_ = nullptr;
  const FiniteElement* element_ = nullptr;
  Packs geometry_;
  Scratch at_points_;
};

}  // namespace plenum::dg
