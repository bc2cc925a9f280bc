// Moves numbers between the columns of a batch and the lanes of a number type.
// `D` is the number of vector components that the columns have; the others read as zero.
#pragma once

#include <plenum/authoring/simd.hpp>
#include <plenum/source.hpp>

namespace plenum {

template <class Real = Pack>
Real load(In column, std::size_t i) {
  if constexpr (std::is_same_v<Real, double>) {
    return column[i];
  } else {
    return Real::load_unaligned(column + i);
  }
}

inline void store(Out column, std::size_t i, double value) { column[i] = value; }

inline void store(Out column, std::size_t i, const Pack& value) {
  value.store_unaligned(column + i);
}

template <class Real = Pack, int D = 3, class Column>
Vector<Real> load(const Vector<Column>& columns, std::size_t i) {
  return {load<Real>(columns.x, i), D > 1 ? load<Real>(columns.y, i) : Real(0.0),
          D > 2 ? load<Real>(columns.z, i) : Real(0.0)};
}

template <class Real = Pack, int D = 3, class Column>
Primitive<Real> load(const Primitive<Column>& columns, std::size_t i) {
  return {load<Real>(columns.density, i), load<Real, D>(columns.velocity, i),
          load<Real>(columns.pressure, i)};
}

template <class Real = Pack, int D = 3, class Column>
Conserved<Real> load(const Conserved<Column>& columns, std::size_t i) {
  return {load<Real>(columns.mass, i), load<Real, D>(columns.momentum, i),
          load<Real>(columns.energy, i)};
}

template <class Real = Pack, int D = 3, class Column>
GasState<Real> load(const GasState<Column>& columns, std::size_t i) {
  return {load<Real>(columns.density, i),     load<Real, D>(columns.velocity, i),
          load<Real>(columns.pressure, i),    load<Real>(columns.internal_energy, i),
          load<Real>(columns.sound_speed, i), load<Real>(columns.grueneisen, i)};
}

template <class Real = Pack, int D = 3, class Column>
SourceTerms<Real> load(const SourceTerms<Column>& columns, std::size_t i) {
  return {load<Real, D>(columns.force, i), load<Real>(columns.heat, i),
          load<Real, D>(columns.plain, i)};
}

template <int D = 3, class Real>
void store(const Vector<Out>& columns, std::size_t i, const Vector<Real>& value) {
  for (int axis = 0; axis < D; ++axis) {
    store(columns[axis], i, value[axis]);
  }
}

template <int D = 3, class Real>
void store(const Primitive<Out>& columns, std::size_t i, const Primitive<Real>& value) {
  store(columns.density, i, value.density);
  store<D>(columns.velocity, i, value.velocity);
  store(columns.pressure, i, value.pressure);
}

template <int D = 3, class Real>
void store(const Conserved<Out>& columns, std::size_t i, const Conserved<Real>& value) {
  store(columns.mass, i, value.mass);
  store<D>(columns.momentum, i, value.momentum);
  store(columns.energy, i, value.energy);
}

/// i, i + 1, and so on: the places in a batch of the number loaded at `i`.
template <class Real = Pack>
Real lane_numbers(std::size_t i) {
  static constexpr double lane[batch_padding] = {0, 1, 2, 3, 4, 5, 6, 7};
  return load<Real>(lane, 0) + static_cast<double>(static_cast<std::ptrdiff_t>(i));
}

/// Which lanes of the number loaded at `i` are padding.
template <class Real = Pack>
auto is_padding(std::size_t i, std::size_t count) {
  return lane_numbers<Real>(0) >= static_cast<double>(static_cast<std::ptrdiff_t>(count - i));
}

inline double largest_lane(const Pack& values) {
  double lane[Pack::size];
  values.store_unaligned(lane);
  return *std::max_element(lane, lane + Pack::size);
}

/// Starts to bring a column into the cache. Short pieces of many columns defeat the processor's own
/// foresight.
inline void prefetch(In column, std::size_t count) {
  for (std::size_t i = 0; i < count + batch_padding; i += batch_padding) {
    __builtin_prefetch(column + i, 0, 2);
    asm volatile("");  // GCC would otherwise drop the loop as one without effect.
  }
}

/// Calls `body(i)` at each number of a batch, with all that it calls inlined. A SIMD store may
/// alias any memory, so a body should capture its columns by value: they then stay in registers.
template <class Real = Pack, class Body>
[[gnu::flatten]] void for_lanes(std::size_t count, Body body) {
  for (std::size_t i = 0; i < count; i += lanes<Real>) {
    body(i);
  }
}

}  // namespace plenum
