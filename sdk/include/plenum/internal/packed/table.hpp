#pragma once

#include <vector>

namespace plenum::packed {

/// A small dense matrix, stored by columns.
struct Table {
  int rows = 0;
  int columns = 0;
  std::vector<double> entries;

  Table() = default;
  Table(int row_count, int column_count)
      : rows(row_count), columns(column_count), entries(std::size_t(rows) * columns) {}

  double& operator()(int row, int column) { return entries[std::size_t(column) * rows + row]; }
  double operator()(int row, int column) const { return entries[std::size_t(column) * rows + row]; }

  /// Its first rows and columns.
  Table part(int row_count, int column_count) const {
    Table result(row_count, column_count);
    for (int column = 0; column < column_count; ++column) {
      for (int row = 0; row < row_count; ++row) {
        result(row, column) = (*this)(row, column);
      }
    }
    return result;
  }
};

}  // namespace plenum::packed
