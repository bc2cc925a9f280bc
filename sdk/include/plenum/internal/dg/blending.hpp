// What a limiter that blends adds to `Limiting`: the neighbours' polynomials, and their shares.
#pragma once

#include <plenum/internal/dg/continuation.hpp>
#include <plenum/internal/dg/limiting.hpp>

namespace plenum::dg {

/// One thread's. Cells record their `Variables`, and the limiter sees `Quantities`.
template <int D, class Variables, class Quantities>
class Blending {
 public:
  Blending(const Space& space, const Neighbours& neighbours, const BundleMap<D>& map,
           Variables variables, const Limiting<D, Quantities>& limiting)
      : neighbours_(neighbours),
        map_(map),
        limiting_(limiting),
        continuation_(space, map, variables),
        spare_(limiting.count(), std::max(space.largest().size, D)),
        continued_(2 * D * limiting.count(), space.largest().size) {}

  void record(Sheet coefficients, const CellArray& fits) { continuation_.fit(coefficients, fits); }

  /// Comes before the limiter. `convert(polynomials)` turns variables into quantities, in place.
  template <class Convert>
  [[gnu::noinline]] void continue_neighbours(const CellArray& fits, const Convert& convert) {
    find_roughness(limiting_.polynomials(), PackMask(false), limiting_.roughness());
    for (int side = 0; side < map_.element().side_count(); ++side) {
      const auto& beyond = neighbours_.beyond(map_.bundle(), side);
      continuation_.continue_from(beyond, fits, continued(side));
      convert(continued(side));
      find_roughness(continued(side), by_lane([&](int lane) { return beyond[lane].side; }) < 0.0,
                     limiting_.neighbour_roughness(side));
    }
  }

  /// Comes after it.
  [[gnu::noinline]] void blend() const {
    for (int side = 0; side < map_.element().side_count(); ++side) {
      for (int f = 0; f < limiting_.count(); ++f) {
        const Packs polynomial = limiting_.polynomials()[f];
        const Pack share = limiting_.neighbour_share(side)[f];
        for (int m = 0; m < map_.element().size; ++m) {
          polynomial.set(m, polynomial[m] + share * continued(side)[f][m]);
        }
      }
    }
  }

 private:
  Sheet continued(int side) const { return continued_.from_row(side * limiting_.count()); }

  /// `PolynomialBatch::roughness`, one number per quantity.
  void find_roughness(Sheet polynomials, const PackMask& absent, Packs result) const {
    const Table& table = map_.element().roughness;
    multiply(limiting_.quantities(), table, polynomials, spare_);
    for (int f = 0; f < limiting_.count(); ++f) {
      Pack sum = 0.0;
      for (int row = 0; row < table.rows; ++row) {
        sum += square(spare_[f][row]);
      }
      result.set(f, select(absent, Pack(HUGE_VAL), sum));
    }
  }

  const Neighbours& neighbours_;
  const BundleMap<D>& map_;
  const Limiting<D, Quantities>& limiting_;
  Continuation<D, Variables> continuation_;
  Scratch spare_;
  Scratch continued_;
};

}  // namespace plenum::dg
