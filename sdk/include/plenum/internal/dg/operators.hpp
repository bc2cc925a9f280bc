// What a DG scheme does to the polynomials of a bundle, whatever the equations. Each function acts
// on the first rows of a sheet. On a nodal element it goes axis by axis, along the rows of
// Gauss points, and on a simplex it multiplies by a small table.
#pragma once

#include <plenum/internal/dg/blocks.hpp>
#include <plenum/internal/dg/lookahead.hpp>

namespace plenum::dg {

namespace detail {

template <int Length>
Values<Length> row_at(Packs start, std::size_t stride) {
  return Sheet{start.data, stride}.get<Length>(0);
}

/// Columns of `entries` times the factors, added to `sum`.
template <std::size_t Tall, std::size_t Width>
void add_product(const double* entries, const std::array<Pack, Width>& factors,
                 std::array<Pack, Tall>& sum) {
#pragma GCC unroll 8
  for (std::size_t column = 0; column < Width; ++column) {
#pragma GCC unroll 8
    for (std::size_t row = 0; row < Tall; ++row) {
      sum[row] = xsimd::fma(Pack(entries[column * Tall + row]), factors[column], sum[row]);
    }
  }
}

/// Each of `out` gets the rows' products with one column of `row_ends`.
template <int Length, std::size_t Ends>
[[gnu::noinline]] void row_ends(const FiniteElement& element, int axis,
                                std::array<int, Ends> columns, int variables, Sheet in,
                                std::array<Sheet, Ends> out) {
  std::array<double, Length * Ends> table{};
  for (std::size_t i = 0; i < table.size(); ++i) {
    table[i] = element.row_ends(int(i / Ends), columns[i % Ends]);
  }
  const std::size_t stride = element.rows[axis].stride;
  const std::span<const int> starts = element.rows[axis].starts;
  for (int v = 0; v < variables; ++v) {
    for (std::size_t point = 0; point < starts.size(); ++point) {
      Values<Ends> sums = zeros<Ends>();
      add_product(table.data(), row_at<Length>(in[v].from(starts[point]), stride), sums);
      for (std::size_t end = 0; end < Ends; ++end) {
        out[end][v].set(point, sums[end]);
      }
    }
  }
}

template <int Length, bool Adds, class Flux>
void row_weak(const FiniteElement& element, int axis, Flux flux_at, Packs sides, Packs rates,
              Lookahead& lookahead) {
  std::array<double, std::size_t{Length} * (Length + 2)> table{};
  std::copy_n(element.row_weak.entries.begin(), table.size(), table.begin());
  const std::size_t stride = element.rows[axis].stride;
  const std::size_t side_points = element.side_point_count();
  Packs ends = sides.from(2 * axis * side_points);
  for (const int start : element.rows[axis].starts) {
    lookahead.tick(Length);
    Values<Length> fluxes;
    for (int i = 0; i < Length; ++i) {
      fluxes[i] = flux_at(start + i * stride);
    }
    Values<Length> sum = Adds ? row_at<Length>(rates.from(start), stride) : zeros<Length>();
    add_product(table.data(), fluxes, sum);
    add_product(&table[Length * Length], row_at<2>(ends, side_points), sum);
    Sheet{rates.from(start).data, stride}.set(0, sum);
    ends = ends.from(1);
  }
}

template <int Length, class Flux>
[[gnu::noinline, gnu::flatten]] void nodal_weak(const FiniteElement& element, const Flux& flux,
                                                Packs sides, Packs rates, Lookahead& lookahead) {
  row_weak<Length, false>(element, 0, flux(0), sides, rates, lookahead);
  for (int axis = 1; axis < element.dimension; ++axis) {
    row_weak<Length, true>(element, axis, flux(axis), sides, rates, lookahead);
  }
}

template <int Length>
[[gnu::noinline]] void nodal_modes(const FiniteElement& element, Packs values, Packs modes) {
  std::array<double, std::size_t{Length} * Length> table{};
  std::copy_n(element.row_modes.entries.begin(), table.size(), table.begin());
  for (const Rows& rows : element.rows) {
    const std::size_t stride = rows.stride;
    for (const int start : rows.starts) {
      Values<Length> sum = zeros<Length>();
      add_product(table.data(), row_at<Length>(values.from(start), stride), sum);
      Sheet{modes.from(start).data, stride}.set(0, sum);
    }
    values = modes;
  }
}

}  // namespace detail

/// The values at the element's points: the coefficients themselves, or else in `spare`.
template <int N, bool Open>
Sheet at_points(Height<N, Open> height, const FiniteElement& element, Sheet coefficients,
                Sheet spare) {
  if (element.nodal) {
    return coefficients;
  }
  multiply(height, element.to_points, coefficients, spare);
  return spare;
}

/// The values at the points of a side. If `flat`, they are averaged over the way to it.
template <int N, bool Open>
void trace(Height<N, Open> height, const FiniteElement& element, int side, bool flat,
           Sheet coefficients, Sheet out) {
  if (!element.nodal) {
    multiply(height, element.to_side[flat ? element.side_count() : side], coefficients, out);
    return;
  }
  with_constant<highest_degree + 1>(element.degree + 1, [&](auto length) {
    detail::row_ends<length, 1>(element, side / 2, {flat ? 2 : side % 2}, height.count(),
                                coefficients, {out});
  });
}

/// The same for a side of a nodal element, and for the one opposite.
template <int N, bool Open>
void trace_both(Height<N, Open> height, const FiniteElement& element, int side, Sheet coefficients,
                Sheet out, Sheet opposite) {
  with_constant<highest_degree + 1>(element.degree + 1, [&](auto length) {
    detail::row_ends<length, 2>(element, side / 2, {side % 2, 1 - side % 2}, height.count(),
                                coefficients, {out, opposite});
  });
}

/// The weak divergence: the rates of change of the coefficients, times the Jacobian.
///
/// `fluxes(take)` calls `take(variable, flux)` for each variable, and `flux(axis)(point)` is then
/// the flux along a reference axis. A nodal element uses it at once, so it never leaves the
/// registers. `sheet` has the layout of `FiniteElement::flux_count`, with the sides filled in.
template <int N, bool Open, class Fluxes>
void weak_form(Height<N, Open> height, const FiniteElement& element, const Fluxes& fluxes,
               Sheet sheet, Sheet rates, Lookahead& lookahead) {
  fluxes([&](int variable, const auto& flux) {
    if (element.nodal) {
      with_constant<highest_degree + 1>(element.degree + 1, [&](auto length) {
        detail::nodal_weak<length>(element, flux, sheet[variable].from(element.side_flux(0)),
                                   rates[variable], lookahead);
      });
      return;
    }
    const std::size_t count = element.point_count();
    for (int axis = 0; axis < element.dimension; ++axis) {
      const auto flux_at = flux(axis);
      const Packs row = sheet[variable].from(axis * count);
      for (std::size_t point = 0; point < count; ++point) {
        row.set(point, flux_at(point));
      }
    }
  });
  if (!element.nodal) {
    multiply(height, element.weak, sheet, rates);
  }
}

/// The same for fluxes that are all in the sheet.
template <int N>
void weak_form_of_sheet(Height<N> height, const FiniteElement& element, Sheet sheet, Sheet rates,
                        Lookahead& lookahead) {
  if (!element.nodal) {
    multiply(height, element.weak, sheet, rates);
    return;
  }
  const std::size_t count = element.point_count();
  const auto fluxes = [&](const auto& take) {
    for (int v = 0; v < N; ++v) {
      take(v, [&](int axis) {
        return [row = sheet[v].from(axis * count)](std::size_t point) { return row[point]; };
      });
    }
  };
  weak_form(height, element, fluxes, sheet, rates, lookahead);
}

/// The values at the element's points, and then at those of each side. Returns their number.
template <int N, bool Open>
std::size_t at_all_points(Height<N, Open> height, const FiniteElement& element, Sheet coefficients,
                          Sheet out) {
  std::size_t count = element.point_count();
  at_points(height, element, coefficients, out);
  for (int v = 0; element.nodal && v < height.count(); ++v) {
    for (std::size_t q = 0; q < count; ++q) {
      out[v].set(q, coefficients[v][q]);
    }
  }
  for (int side = 0; side < element.side_count(); ++side, count += element.side_point_count()) {
    trace(height, element, side, false, coefficients, out.from(count));
  }
  return count;
}

/// For each degree from 1 on, the mean square of one polynomial's part of that degree.
inline void spectrum(const FiniteElement& element, Packs coefficients, Packs spare,
                     Sheet energies) {
  Packs modes = coefficients;
  if (element.nodal) {
    modes = spare;
    with_constant<highest_degree + 1>(element.degree + 1, [&](auto length) {
      detail::nodal_modes<length>(element, coefficients, modes);
    });
  }
  for (int degree = 1; degree <= element.degree; ++degree) {
    Pack sum = 0.0;
    for (const int mode : element.modes_of_degree[degree]) {
      sum += square(modes[mode]);
    }
    energies[degree - 1].set(0, sum);
  }
}

/// A bound on how far the polynomials stray from their means, at the points and those of the sides.
template <int N>
Values<N> spread(const FiniteElement& element, Sheet coefficients, const Values<N>& means) {
  Values<N> result = zeros<N>();
  const std::size_t size = element.size;
  if (!element.nodal) {
    for (std::size_t m = 1; m < size; ++m) {
      for (int v = 0; v < N; ++v) {
        result[v] += element.reach[m] * abs(coefficients[v][m]);
      }
    }
    return result;
  }
  Values<N> lowest = coefficients.get<N>(0);
  Values<N> highest = lowest;
  for (std::size_t m = 1; m < size; ++m) {
    for (int v = 0; v < N; ++v) {
      lowest[v] = min(lowest[v], coefficients[v][m]);
      highest[v] = max(highest[v], coefficients[v][m]);
    }
  }
  for (int v = 0; v < N; ++v) {
    result[v] = element.reach[0] * max(highest[v] - means[v], means[v] - lowest[v]);
  }
  return result;
}

}  // namespace plenum::dg
