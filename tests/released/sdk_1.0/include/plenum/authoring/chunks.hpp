// For a plugin that calls other plugins and needs columns of its own in between. It cuts its batch
// into chunks whose columns fit on the stack, so it allocates nothing and any thread may call it.
#pragma once

#include <algorithm>

#include <plenum/boundary.hpp>
#include <plenum/eos.hpp>

namespace plenum {

inline constexpr std::size_t chunk_length = 8 * batch_padding;

/// `Count` columns of one chunk. They start undefined, so a short batch pays nothing for them.
template <std::size_t Count>
struct ChunkColumns {
  alignas(batch_padding * sizeof(double)) double column[Count][chunk_length];

  Primitive<Out> primitive() requires(Count == 5) {
    return {column[0], {column[1], column[2], column[3]}, column[4]};
  }
  Hold<Out> hold() requires(Count == 6) {
    return {{column[0], column[1], column[2]}, column[3], column[4], column[5]};
  }
  Thermodynamics<Out> thermodynamics() requires(Count == 3) {
    return {column[0], column[1], column[2]};
  }
};

/// The states with their thermodynamics, which land in `scratch`.
inline GasState<In> completed(const Eos& eos, std::size_t count, const Primitive<In>& state,
                              ChunkColumns<3>& scratch, const Fractions<In>& fractions = {}) {
  const Thermodynamics<Out> gas = scratch.thermodynamics();
  eos.thermodynamics(count, state.density, state.pressure, gas, fractions);
  return {state.density,       state.velocity,  state.pressure,
          gas.internal_energy, gas.sound_speed, gas.grueneisen};
}

/// The same columns, from their point `first` on.
template <class Column>
Vector<Column> from(const Vector<Column>& a, std::size_t first) {
  return {a.x + first, a.y + first, a.z + first};
}

template <class Column>
Primitive<Column> from(const Primitive<Column>& a, std::size_t first) {
  return {a.density + first, from(a.velocity, first), a.pressure + first};
}

template <class Column>
Hold<Column> from(const Hold<Column>& a, std::size_t first) {
  return {from(a.velocity, first), a.temperature + first, a.shears + first, a.conducts + first};
}

/// Calls `body(chunk, first)` for each chunk of the points.
template <class Body>
void for_chunks(const Points& points, const Body& body) {
  for (std::size_t first = 0; first < points.count; first += chunk_length) {
    const std::size_t count = std::min(chunk_length, points.count - first);
    body(Points{count, from(points.position, first), points.time}, first);
  }
}

/// Calls `body(chunk)` for each chunk of the batch.
template <class Body>
void for_chunks(const BoundaryBatch& batch, const Body& body) {
  for_chunks(batch.points, [&](const Points& points, std::size_t first) {
    body(BoundaryBatch{points, from(batch.normal, first), from(batch.inside, first),
                       from(batch.outside, first), batch.fractions.from(first), batch.for_slopes});
  });
}

template <class Body>
void for_chunks(const HoldBatch& batch, const Body& body) {
  for_chunks(batch.points, [&](const Points& points, std::size_t first) {
    body(HoldBatch{points, from(batch.normal, first), from(batch.inside, first),
                   from(batch.hold, first)});
  });
}

}  // namespace plenum
