// A table times the rows of a sheet, in tiles that stay in registers.
#pragma once

#include <plenum/internal/packed/height.hpp>
#include <plenum/internal/packed/sheet.hpp>
#include <plenum/internal/packed/table.hpp>

namespace plenum::packed {

inline constexpr int register_count = lane_count == 8 ? 32 : 16;

/// Calls `body` with `count`, from 1 to `Most`, as a constant of the type.
template <int Most, class Body>
void with_constant(int count, const Body& body) {
  if constexpr (Most > 1) {
    if (count < Most) {
      return with_constant<Most - 1>(count, body);
    }
  }
  body(std::integral_constant<int, Most>());
}

template <int Tall, int N>
[[gnu::noinline, gnu::flatten]] void multiply_tile(const Table& table, int first_row, Sheet in,
                                                   Sheet out) {
  std::array<Values<N>, Tall> sums;
  const double* entries = &table.entries[first_row];
  const std::size_t rows = table.rows;
  const std::size_t columns = table.columns;
  // Whichever of the entries and the factors are fewer stay in registers, and the others stream.
  const auto for_products = [&](std::size_t column, const auto& take) {
    if constexpr (Tall < N) {
      for (int v = 0; v < N; ++v) {
        const Pack factor = in_register(in[v][column]);
        for (int row = 0; row < Tall; ++row) {
          take(sums[row][v], Pack(entries[row]), factor);
        }
      }
    } else {
      const Values<N> factors = in.get<N>(column);
#pragma GCC unroll 16
      for (int row = 0; row < Tall; ++row) {
        for (int v = 0; v < N; ++v) {
          take(sums[row][v], Pack(entries[row]), factors[v]);
        }
      }
    }
    entries += rows;
  };
  for_products(0, [](Pack& sum, const Pack& a, const Pack& b) { sum = a * b; });
  for (std::size_t column = 1; column < columns; ++column) {
    for_products(column,
                 [](Pack& sum, const Pack& a, const Pack& b) { sum = xsimd::fma(a, b, sum); });
  }
#pragma GCC unroll 16
  for (int row = 0; row < Tall; ++row) {
    out.set(first_row + row, sums[row]);
  }
}

/// out[v] = table * in[v], for the first `N` rows of the sheets.
template <int N>
void multiply(const Table& table, Sheet in, Sheet out) {
  constexpr int tallest =
      std::clamp(std::max((register_count - N - 1) / N, (register_count - 1) / (N + 1)), 1, 6);
  for (int row = 0; row < table.rows;) {
    const int rest = table.rows - row;
    const int height = rest <= tallest ? rest : std::min(tallest, (rest + 1) / 2);
    with_constant<tallest>(height,
                           [&](auto constant) { multiply_tile<constant, N>(table, row, in, out); });
    row += height;
  }
}

/// A mixture's rows go three at a time: one alone would load an entry for each product.
template <int Fixed, bool Open>
void multiply(Height<Fixed, Open> height, const Table& table, Sheet in, Sheet out) {
  multiply<Fixed>(table, in, out);
  if constexpr (Open) {
    for (int first = Fixed; first < height.count(); first += 3) {
      with_constant<3>(height.count() - first, [&](auto rows) {
        multiply<rows>(table, in.from_row(first), out.from_row(first));
      });
    }
  }
}

}  // namespace plenum::packed
