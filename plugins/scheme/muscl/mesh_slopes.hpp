// The traces of a tile's cells on their faces, from limited least-squares gradients.
#pragma once

#include <plenum/internal/fv/mesh_passes.hpp>
#include <plenum/limiter.hpp>

#include "fractions.hpp"
#include "mesh_shares.hpp"
#include "thresholds.hpp"
#include "trace_tile.hpp"

namespace plenum::muscl {

/// Half the usual batch, because a cell has so many numbers here.
inline constexpr std::size_t slope_batch = batch_size / 2;

/// Where a batch of cells starts in a tile's lists.
struct Places {
  std::size_t side = 0;
  std::size_t further = 0;
};

/// Of `N` quantities, which a `Source` holds as `Records` do.
template <int D, int N, class Source>
class Slopes {
 public:
  /// If it `holds_density`, the first quantity keeps to `most_fall`.
  Slopes(const GradientLimiter& limiter, bool holds_density)
      : limiter_(limiter), holds_density_(holds_density) {}

  /// `thresholds(v)` is a column, or null. Returns the places of the next batch.
  template <class Thresholds>
  Places reconstruct(const TraceTile& tile, std::size_t first, std::size_t count, Places places,
                     Source means, const Thresholds& thresholds, Source traces) const {
    const std::size_t further =
        find_changes(tile, first, count, places.side, places.further, means);
    for (int v = 0; v < N; ++v) {
      limiter_.limit({count,
                      {table(change_up)[v], table(change_down)[v]},
                      {table(room_up)[v], table(room_down)[v]},
                      tile.leeways.data() + first,
                      thresholds(v),
                      table(factor)[v]});
      tile.tape.pass(count, table(factor)[v]);
    }
    for_lanes(holds_density_ ? count : 0, [&](std::size_t i) {
      const Pack room = most_fall * load(table(mean)[0], i);
      const Pack fall = load(table(change_down)[0], i);
      const Pack share = load(table(factor)[0], i);
      store(table(factor)[0], i, select(share * fall > room, room / fall, share));
    });
    return {put_traces(tile, first, count, places.side, traces), further};
  }

 private:
  using Values = std::array<Pack, N>;

  /// An odd number of cache lines spreads the columns over all sets of the cache.
  static constexpr std::size_t stride = slope_batch + batch_padding;

  Strips<N> table(std::size_t k) const { return {buffer_.data() + k * N * stride, stride}; }

  /// Returns the place of the next batch's further members.
  std::size_t find_changes(const TraceTile& tile, std::size_t first, std::size_t count,
                           std::size_t place, std::size_t further_place, Source means) const {
    const RecordIndex* neighbours = tile.neighbours.data();
    In weights = tile.weights.data();
    In offsets = tile.offsets.data();
    for_lanes(count, [=, &place, &further_place, &tile, this](std::size_t i) {
      const int sides = tile.sides[(first + i) / Pack::size];
      const Values own = means.get(first + i);
      std::array<Values, D> gradient{};
      Values highest{};
      Values lowest{};
      for (int side = 0; side < sides; ++side) {
        const Values difference =
            add_member(gradient, own, means, neighbours, weights, place + side * Pack::size);
        for (int v = 0; v < N; ++v) {
          highest[v] = max(highest[v], difference[v]);
          lowest[v] = min(lowest[v], difference[v]);
        }
      }
      for (int k = 0; k < tile.further_counts[(first + i) / Pack::size]; ++k) {
        add_member(gradient, own, means, tile.further.data(), tile.further_weights.data(),
                   further_place);
        further_place += Pack::size;
      }
      table(mean).set(i, own);
      set_excursion(room_up, i, highest, lowest);

      highest = lowest = Values{};
      for (int side = 0; side < sides; ++side) {
        const std::size_t at = place + side * Pack::size;
        const Vector<Pack> offset = load_interleaved<D>(offsets, at);
        Values change;
        for (int v = 0; v < N; ++v) {
          change[v] = offset.x * gradient[0][v];
          for (int axis = 1; axis < D; ++axis) {
            change[v] += offset[axis] * gradient[axis][v];
          }
          highest[v] = max(highest[v], change[v]);
          lowest[v] = min(lowest[v], change[v]);
        }
        table(changes + side).set(i, change);
      }
      set_excursion(change_up, i, highest, lowest);
      place += sides * Pack::size;
    });
    return further_place;
  }

  /// Returns the difference from the cell to the member.
  static Values add_member(std::array<Values, D>& gradient, const Values& own, Source means,
                           const RecordIndex* members, In weights, std::size_t at) {
    const Vector<Pack> weight = load_interleaved<D>(weights, at);
    look_beyond(members + at);
    Values difference = means.gather(members + at);
    for (int v = 0; v < N; ++v) {
      difference[v] -= own[v];
      for (int axis = 0; axis < D; ++axis) {
        gradient[axis][v] += weight[axis] * difference[v];
      }
    }
    return difference;
  }

  void set_excursion(int up, std::size_t i, const Values& highest, const Values& lowest) const {
    for (int v = 0; v < N; ++v) {
      store(table(up)[v], i, highest[v]);
      store(table(up + 1)[v], i, -lowest[v]);
    }
  }

  std::size_t put_traces(const TraceTile& tile, std::size_t first, std::size_t count,
                         std::size_t place, Source traces) const {
    for_lanes(count, [=, &place, this, sides_of = tile.sides.data()](std::size_t i) {
      const Values own = table(mean).get(i);
      const Values share = table(factor).get(i);
      const int sides = sides_of[(first + i) / Pack::size];
      for (int side = 0; side < sides; ++side) {
        Values trace = table(changes + side).get(i);
        for (int v = 0; v < N; ++v) {
          trace[v] = own[v] + share[v] * trace[v];
        }
        traces.put(place, trace);
        place += Pack::size;
      }
    });
    return place;
  }

  enum { mean, room_up, room_down, change_up, change_down, factor, changes };

  const GradientLimiter& limiter_;
  bool holds_density_;
  Buffer buffer_{stride * N * (changes + most_sides)};
};

template <int D>
class MeshSlopes {
 public:
  explicit MeshSlopes(const Problem& problem)
      : limiter_(*offered_by<GradientLimiter>(problem.part<Limiter>())),
        fractions_(fraction_count(problem.eos())),
        thresholds_(problem, limiter_.threshold_form()) {}

  void reconstruct(const TraceTile& tile, const Store<D>& means, const Store<D>& traces) const {
    Places places;
    for (std::size_t first = 0; first < tile.reconstructed; first += slope_batch) {
      const std::size_t count = std::min(slope_batch, tile.reconstructed - first);
      const Table<D> small =
          thresholds_.are_wanted() ? thresholds(tile, first, count, means) : Table<D>();
      for (std::size_t k = 0; k < fractions_; ++k) {
        shares_.reconstruct(
            tile, first, count, places, means.shares.records(k),
            [&](int /*v*/) { return small[D + 2]; }, traces.shares.records(k));
      }
      if (fractions_ > 0) {
        bound(tile, first, count, places.side, means.shares, traces.shares);
      }
      places = gas_.reconstruct(
          tile, first, count, places, means.gas, [&](int v) { return small[v]; }, traces.gas);
    }
    tile.tape.rewind();
  }

 private:
  Table<D> thresholds(const TraceTile& tile, std::size_t first, std::size_t count,
                      const Store<D>& means) const {
    const Table<D> own = own_[0];
    for_lanes(count, [&](std::size_t i) { own.set(i, means.gas.get(first + i)); });
    copy_fractions(count, means.shares.fractions().from(first), own.fractions(fractions_));
    return thresholds_.of(
        count, own, [&](std::size_t i) { return load(tile.relative_volumes.data(), first + i); });
  }

  /// On the sides of a simplex, a linear share can reach D + 1 times its mean.
  static void bound(const TraceTile& tile, std::size_t first, std::size_t count, std::size_t place,
                    const Shares<D>& means, const Shares<D>& traces) {
    for_lanes(count, [&](std::size_t i) {
      for (int side = tile.sides[(first + i) / Pack::size]; side > 0; --side, place += Pack::size) {
        bound_traces(means.fractions(), first + i, traces.fractions(), place, D);
        follow_volumes(means.fractions(), means.masses(), first + i, traces.fractions(),
                       traces.masses(), place);
      }
    });
  }

  const GradientLimiter& limiter_;
  const std::size_t fractions_;
  Thresholds<D> thresholds_;
  Tables<D> own_{1, fractions_};
  Slopes<D, D + 2, Records<D + 2>> gas_{limiter_, fractions_ > 0};
  Slopes<D, 1, FractionRecords> shares_{limiter_, false};
};

}  // namespace plenum::muscl
