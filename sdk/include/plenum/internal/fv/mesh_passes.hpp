// The passes over a tile of a general mesh that every finite-volume scheme makes.
#pragma once

#include <utility>

#include <plenum/internal/fv/mesh_tile.hpp>
#include <plenum/internal/fv/table.hpp>
#include <plenum/internal/records.hpp>

namespace plenum::fv {

/// A tile's lists stream from memory, in pieces too short and too many for the processor's own
/// foresight. An address beyond a list is harmless.
inline void look_beyond(const void* place) {
  constexpr std::uintptr_t lead = 2048;
  __builtin_prefetch(reinterpret_cast<const void*>(reinterpret_cast<std::uintptr_t>(place) + lead));
}

/// Of a list that is read in order.
inline Pack load_streaming(In list, std::size_t place) {
  look_beyond(list + place);
  return load(list, place);
}

/// From a list that `TileBuilder::set` filled.
template <int D>
Vector<Pack> load_interleaved(In list, std::size_t place) {
  const auto along = [&](int axis) {
    return axis < D ? load_streaming(list, place * D + axis * Pack::size) : Pack(0.0);
  };
  return {along(0), along(1), along(2)};
}

/// Applies `turn` to the vector among the values of a state.
template <int D, std::size_t N, class Turn>
std::array<Pack, N> turned(const std::array<Pack, N>& values, const Turn& turn) {
  const Vector<Pack> vector =
      turn(Vector<Pack>{values[1], D > 1 ? values[2] : Pack(0.0), D > 2 ? values[D] : Pack(0.0)});
  return array_of<N>([&](int v) { return v >= 1 && v <= D ? vector[v - 1] : values[v]; });
}

/// Calls `work(first cell, count, place of its first side)` for each batch of the own cells.
template <class Work>
void for_batches(const MeshTile& tile, const Work& work) {
  std::size_t place = 0;
  for (std::size_t first = 0; first < tile.count; first += batch_size) {
    const std::size_t count = std::min(batch_size, tile.count - first);
    work(first, count, place);
    for (std::size_t cell = first; cell < first + count; cell += Pack::size) {
      place += tile.sides[cell / Pack::size] * Pack::size;
    }
  }
}

/// Calls `take(first cell, count, values)` for all cells of the tile. `array` has blocks of a
/// batch.
template <int D, class Take>
void read_cells(const MeshTile& tile, const CellArray& array, Table<D> scratch, const Take& take) {
  for (std::size_t first = 0; first < tile.count; first += batch_size) {
    take(first, std::min(batch_size, tile.count - first), Table<D>::at(array, tile.slots[first]));
  }
  const Layout layout{array.layout.values, batch_size};
  for (std::size_t first = padded(tile.count); first < tile.slots.size(); first += batch_size) {
    const std::size_t count = std::min(batch_size, tile.slots.size() - first);
    for (std::size_t k = 0; k < count; ++k) {
      const double* cell = array.data + layout.offset(tile.slots[first + k], 0);
      for (int v = 0; v < D + 2; ++v) {
        scratch[v][k] = cell[v * batch_size];
      }
      for (std::size_t v = D + 2; v < layout.values; ++v) {
        scratch[v][k] = cell[v * batch_size];
      }
    }
    take(first, count, scratch);
  }
}

template <int D>
void put(Records<D + 2> records, std::size_t first, std::size_t count, Table<D> table) {
  for_lanes(count, [=](std::size_t i) { records.put(first + i, table.get(i)); });
}

/// The least-squares gradients of the first `N` values of each record: by axis, then by value.
template <int D, int N, class Means>
void find_gradients(const MeshTile& tile, Means means, Records<N * D> result) {
  std::size_t place = 0;
  std::size_t further = 0;
  for_lanes(tile.reconstructed, [&, means, result](std::size_t i) {
    const auto own = means.get(i);
    typename Records<N * D>::Values gradient{};
    const auto add = [&](int count, const RecordIndex* members, In weights, std::size_t& next) {
      const std::size_t end = next + count * Pack::size;
      for (std::size_t at = std::exchange(next, end); at < end; at += Pack::size) {
        const auto other = means.gather(members + at);
        const Vector<Pack> weight = load_interleaved<D>(weights, at);
        for (int v = 0; v < N; ++v) {
          for (int axis = 0; axis < D; ++axis) {
            gradient[axis * N + v] += weight[axis] * (other[v] - own[v]);
          }
        }
      }
    };
    add(tile.sides[i / Pack::size], tile.neighbours.data(), tile.weights.data(), place);
    add(tile.further_counts[i / Pack::size], tile.further.data(), tile.further_weights.data(),
        further);
    result.put(i, gradient);
  });
}

/// For a batch of faces, a number that is not zero where a troubled cell lies on either side.
inline void mark_faces(const MeshTile& tile, std::size_t first, std::size_t count, In troubled,
                       Out marks) {
  for (std::size_t k = 0; k < count; ++k) {
    const RecordIndex right = tile.means[1][first + k];
    marks[k] = troubled[tile.slots[tile.means[0][first + k]]] +
               (right < tile.slots.size() ? troubled[tile.slots[right]] : 0);
  }
}

/// What the fluxes add per unit time to a batch of own cells. `flux_of(faces, scale)` gives those
/// through a pack of sides, per unit area and in the mesh's frame.
template <int N, class FluxOf>
void sum_fluxes(const MeshTile& tile, std::size_t first, std::size_t count, std::size_t place,
                FluxOf flux_of, Strips<N> rates) {
  for_lanes(count, [&place, rates, flux_of, sides_of = &tile.sides[first / Pack::size],
                    faces = tile.faces.data(), scales = tile.scales.data()](std::size_t i) {
    typename Strips<N>::Values sum{};
    const std::size_t end = place + sides_of[i / Pack::size] * Pack::size;
    for (std::size_t at = std::exchange(place, end); at < end; at += Pack::size) {
      const Pack scale = load_streaming(scales, at);
      const auto flux = flux_of(faces + at, scale);
      for (int v = 0; v < N; ++v) {
        sum[v] += scale * flux[v];
      }
    }
    rates.set(i, sum);
  });
}

}  // namespace plenum::fv
