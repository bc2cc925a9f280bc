// The polynomials of the neighbours, continued into the cells of a bundle.
//
// The map of a skewed cell may fold outside it. So each polynomial is first fitted, by least
// squares, with one of the same total degree in space. Those fits are also a record of the state
// before any limiting, which is what neighbours must see.
#pragma once

#include <plenum/internal/dg/surroundings.hpp>

namespace plenum::dg {

/// Per cell: for each variable, the coefficients of the monomials but the constant. Their
/// coordinates are the reference ones of the affine map that touches the cell's in its middle.
inline Layout layout_of_fits(const Space& space, int variables) {
  return {variables * (monomials(space.mesh().dimension(), space.degree()).size() - 1), lane_count};
}

/// One thread's, for a `Height` of variables. Each method speaks of the bundle that `map` visits.
template <int D, class Variables>
class Continuation {
 public:
  Continuation(const Space& space, const BundleMap<D>& map, Variables variables)
      : variables_(variables),
        space_(space),
        map_(map),
        powers_(monomials(D, space.degree())),
        terms_(powers_.size()),
        design_(space.largest().point_count(), terms_),
        factor_(terms_, terms_),
        fits_(variables.count(), terms_),
        samples_(variables.count(), space.largest().point_count()) {}

  void fit(Sheet coefficients, const CellArray& fits) {
    const FiniteElement& element = map_.element();
    if (!map_.affine() || factored_ != element.shape) {
      factorise();
    }
    const Sheet record{block_of(fits, map_.bundle().block).data, terms_ - 1};
    variables_.for_groups([&, this](auto rows, int first) {
      this->template fit_rows<rows>(coefficients.from_row(first), record.from_row(first));
    });
  }

  /// Less their means over the cells. A lane on a boundary gets its own cell's.
  void continue_from(const std::array<Neighbour, lane_count>& beyond, const CellArray& fits,
                     Sheet coefficients) {
    std::array<Index, lane_count> slots{};
    std::array<std::array<Point, D + 1>, lane_count> frames;
    for (int lane = 0; lane < lane_count; ++lane) {
      const Index cell = space_.cell(map_.bundle(), lane);
      slots[lane] = beyond[lane].side < 0 ? cell : beyond[lane].slot;
      frames[lane] = frame(slots[lane], cell);
    }
    for (std::size_t i = 0; i < fits.layout.values; ++i) {
      fits_[i / (terms_ - 1)].set(i % (terms_ - 1) + 1,
                                  by_lane([&](int lane) { return fits(slots[lane], i); }));
    }
    std::array<Vector<Pack>, D + 1> packed;
    for (int k = 0; k <= D; ++k) {
      for (int axis = 0; axis < D; ++axis) {
        packed[k][axis] = by_lane([&](int lane) { return frames[lane][k][axis]; });
      }
    }

    variables_.for_groups([&, this](auto rows, int first) {
      this->template evaluate<rows>(packed, fits_.from_row(first), coefficients.from_row(first));
    });
  }

 private:
  template <int N>
  void fit_rows(Sheet coefficients, Sheet record) const {
    const FiniteElement& element = map_.element();
    const Sheet samples = at_points(Height<N>(), element, coefficients, samples_);
    for (std::size_t i = 0; i < terms_; ++i) {
      Values<N> sum = zeros<N>();
      for (int q = 0; q < element.point_count(); ++q) {
        for (int v = 0; v < N; ++v) {
          sum[v] += element.points[q].weight * design_[q][i] * (samples[v][q] - samples[v][0]);
        }
      }
      fits_.set(i, substituted<N>(sum, i, 0, i));
    }
    for (std::size_t i = terms_ - 1; i > 0; --i) {
      fits_.set(i, substituted<N>(fits_.get<N>(i), i, i + 1, terms_));
      for (int v = 0; v < N; ++v) {
        write(record[v], i - 1, mask_of(map_.bundle().lanes), fits_[v][i]);
      }
    }
  }

  template <int N>
  void evaluate(const std::array<Vector<Pack>, D + 1>& packed, Sheet fits,
                Sheet coefficients) const {
    const FiniteElement& element = map_.element();
    const Sheet samples = element.nodal ? coefficients : Sheet(samples_);
    for (int q = 0; q < element.point_count(); ++q) {
      const Vector<Pack> way = packed[D] + map_.offset(element.points[q].position);
      Values<N> sum = zeros<N>();
      for_monomials(packed.data(), way, [&](std::size_t i, const Pack& monomial) {
        for (int v = 0; v < N && i > 0; ++v) {
          sum[v] += monomial * fits[v][i];
        }
      });
      samples.set(q, sum);
    }
    if (!element.nodal) {
      multiply<N>(element.from_points, samples, coefficients);
    }
    const Values<N> means = map_.template means<N>(coefficients);
    for (int m = 0; m < element.size; ++m) {
      for (int v = 0; v < N; ++v) {
        coefficients[v].set(m, coefficients[v][m] - element.one[m] * means[v]);
      }
    }
  }

  /// The gradients of the coordinates of `slot`, and the way from its middle to that of `cell`.
  std::array<Point, D + 1> frame(Index slot, Index cell) const {
    const CellMap map(space_.cells(), slot);
    const Point middle = space_.element(map.shape()).middle;
    const std::array<Point, 3> tangents = map.tangents(middle);
    std::array<Point, D + 1> result;
    for (int axis = 0; axis < D; ++axis) {
      const Point normal = cross(tangents[(axis + 1) % 3], tangents[(axis + 2) % 3]);
      result[axis] = normal / dot(normal, tangents[axis]);
    }
    const CellMap own(space_.cells(), cell);
    result[D] = (own.position({}) - map.position({})) +
                (own.offset(map_.element().middle) - map.offset(middle));
    return result;
  }

  template <class Body>
  void for_monomials(const Vector<Pack>* gradients, const Vector<Pack>& way,
                     const Body& body) const {
    std::array<Values<highest_degree + 1>, D> raised;
    for (int axis = 0; axis < D; ++axis) {
      raised[axis][0] = 1.0;
      for (int power = 1; power <= space_.degree(); ++power) {
        raised[axis][power] = raised[axis][power - 1] * dot_in<D>(gradients[axis], way);
      }
    }
    for (std::size_t i = 0; i < terms_; ++i) {
      Pack monomial = raised[0][powers_[i][0]];
      for (int axis = 1; axis < D; ++axis) {
        monomial *= raised[axis][powers_[i][axis]];
      }
      body(i, monomial);
    }
  }

  /// Cholesky's factor of the normal equations, mirrored, with its diagonal inverted. All affine
  /// cells of a shape share it.
  void factorise() {
    const FiniteElement& element = map_.element();
    const Metric<D> metric = map_.metric();
    std::array<Vector<Pack>, D> gradients;
    for (int axis = 0; axis < D; ++axis) {
      gradients[axis] = metric.normals[axis] / metric.jacobian;
      if (map_.affine()) {
        gradients[axis] = {Pack(double(axis == 0)), Pack(double(axis == 1)),
                           Pack(double(axis == 2))};
      }
    }
    for (int q = 0; q < element.point_count(); ++q) {
      const Point at = element.points[q].position;
      const auto [x, y, z] = at - element.middle;
      for_monomials(gradients.data(),
                    map_.affine() ? Vector<Pack>{Pack(x), Pack(y), Pack(z)} : map_.offset(at),
                    [&](std::size_t i, const Pack& monomial) { design_[q].set(i, monomial); });
    }
    for (std::size_t i = 0; i < terms_; ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        Pack sum = 0.0;
        for (int q = 0; q < element.point_count(); ++q) {
          sum += element.points[q].weight * design_[q][i] * design_[q][j];
        }
        for (std::size_t k = 0; k < j; ++k) {
          sum -= factor_[i][k] * factor_[j][k];
        }
        factor_[i].set(j, j < i ? sum * factor_[j][j] : 1.0 / sqrt(sum));
        factor_[j].set(i, factor_[i][j]);
      }
    }
    factored_ = map_.affine() ? element.shape : Shape::vertex;
  }

  /// Solves row `i` of the factor, given the unknowns from `first` to before `end`.
  template <int N>
  Values<N> substituted(Values<N> rest, std::size_t i, std::size_t first, std::size_t end) const {
    for (int v = 0; v < N; ++v) {
      for (std::size_t j = first; j < end; ++j) {
        rest[v] -= factor_[i][j] * fits_[v][j];
      }
      rest[v] *= factor_[i][i];
    }
    return rest;
  }

  Variables variables_;
  const Space& space_;
  const BundleMap<D>& map_;
  std::vector<Powers> powers_;
  std::size_t terms_;
  Shape factored_ = Shape::vertex;
  Scratch design_;
  Scratch factor_;
  Scratch fits_;
  Scratch samples_;
};

}  // namespace plenum::dg
