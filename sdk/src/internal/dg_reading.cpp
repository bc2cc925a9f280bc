#include <plenum/internal/dg/reading.hpp>

namespace plenum::dg {

namespace {

/// Each Gauss point's share of the volume of a cell that is not affine.
void find_shares(const Cells& cells, Index cell, const FiniteElement& element,
                 std::vector<double>& shares) {
  const CellMap map(cells, cell);
  shares.clear();
  for (const auto& [position, weight] : element.points) {
    shares.push_back(weight * map.jacobian(position) / cells.volumes[cell]);
  }
}

/// Of `Width` cells side by side. It sums departures from the first value, so that a constant stays
/// exactly itself.
template <std::size_t Width>
void weigh(const FiniteElement& element, const double* shares, const double* values,
           std::size_t stride, std::span<const Out> columns, std::size_t place) {
  const int terms = element.nodal ? element.size : 1;
  for (const Out column : columns) {
    std::array<double, Width> sums{};
    for (int m = 1; m < terms; ++m) {
      for (std::size_t k = 0; k < Width; ++k) {
        sums[k] += shares[m] * (values[m * stride + k] - values[k]);
      }
    }
    for (std::size_t k = 0; k < Width; ++k) {
      column[place + k] = values[k] + sums[k];
    }
    values += element.size * stride;
  }
}

}  // namespace

void read_means(const Space& space, const CellArray& state, std::size_t first_slot,
                std::size_t count, int first_variable, std::span<const Out> columns) {
  const Cells& cells = space.cells();
  const std::size_t stride = state.layout.block;
  std::vector<double> skewed;
  for (std::size_t k = 0; k < count;) {
    const auto cell = Index(first_slot + k);
    const FiniteElement& element = space.element(cells.shapes[cell]);
    const double* values = &state(cell, std::size_t(first_variable) * element.size);
    if (stride == batch_padding && cell % stride == 0 && k + stride <= count &&
        space.is_uniform(cell / stride)) {
      weigh<batch_padding>(element, element.masses.data(), values, stride, columns, k);
      k += stride;
    } else if (element.nodal && !space.is_affine(cell)) {
      find_shares(cells, cell, element, skewed);
      weigh<1>(element, skewed.data(), values, stride, columns, k++);
    } else {
      weigh<1>(element, element.masses.data(), values, stride, columns, k++);
    }
  }
}

void read_values(const Space& space, const CellArray& state, std::size_t first_slot,
                 std::size_t count, std::span<const Point> points, int first_variable,
                 std::span<const Out> columns) {
  const FiniteElement& element = space.element(space.cells().shapes[first_slot]);
  const Table table = element.values_at(points);
  for (std::size_t k = 0; k < count; ++k) {
    const double* values = &state(first_slot + k, std::size_t(first_variable) * element.size);
    for (const Out column : columns) {
      double* result = column + k * points.size();
      std::fill_n(result, points.size(), 0.0);
      for (int m = 0; m < element.size; ++m, values += state.layout.block) {
        for (int p = 0; p < table.rows; ++p) {
          result[p] += table(p, m) * *values;
        }
      }
    }
  }
}

}  // namespace plenum::dg
