// What a mixture adds to a state.
#pragma once

#include <concepts>

#include <plenum/batch.hpp>

namespace plenum {

/// A column for each material but the last, which takes the rest. One gas has none. They are
/// fractions of the volume unless said.
template <class Column>
struct Fractions {
  Column data = nullptr;
  std::size_t stride = 0;
  std::size_t count = 0;  ///< Of the columns.

  constexpr Column operator[](std::size_t material) const { return data + material * stride; }

  /// The same columns, from their point `first` on.
  constexpr Fractions from(std::size_t first) const {
    return {count > 0 ? data + first : data, stride, count};
  }

  template <std::same_as<In> Input>
  constexpr operator Fractions<Input>() const {
    return {data, stride, count};
  }
};

/// By so much a fraction may lie outside [0, 1], through round-off.
inline constexpr double fraction_slack = 1e-10;

}  // namespace plenum
