// What a pointwise function sees of a quantity that has a column per side or per degree.
#pragma once

#include <span>

#include <plenum/authoring/lanes.hpp>

namespace plenum {

/// The numbers at one place in several columns. Each is loaded only when it is asked for.
template <class Real>
class Row {
 public:
  Row(std::span<const In> columns, std::size_t i) : columns_(columns.data()), i_(i) {}

  Real operator[](int column) const { return load<Real>(columns_[column], i_); }

 private:
  const In* columns_;
  std::size_t i_;
};

}  // namespace plenum
