// For finite volumes, the smaller of the two differences: the lower edge of Sweby's second-order
// TVD region.
//
// For DG, the limiter of Cockburn and Shu (1998), without its TVB constant. At degree 1 on a box,
//
//   Ux <- minmod(Ux, theta (U[i+1] - U[i]), theta (U[i] - U[i-1])).
//
// A polynomial whose traces pass that test stays whole, and any other falls to its limited linear
// part. Departures: that switch is a steep ramp, so that round-off cannot throw it; a higher part
// that the traces do not show is tested too; and on a skewed cell no bound exceeds the neighbours'
// range.
#include <plenum/authoring/limiter.hpp>

namespace plenum {

struct Minmod {
  static constexpr About about{
      .name = "minmod",
      .description = "The smaller one-sided slope: the safest and most diffusive",
      .citation =
          "Roe (1986), doi:10.1146/annurev.fl.18.010186.002005; for DG, Cockburn and Shu (1998), "
          "doi:10.1006/jcph.1998.5892",
      .properties = "bounded",
      .caveats = "Smears contacts and flattens extrema."};

  static constexpr Parameter parameters[] = {
      {.name = "theta",
       .help = "For DG only: how much of the way to a neighbour's mean a face value may go",
       .default_value = "0.5",
       .range = between(0.5, 1)},
      variables_parameter("by_degree")};

  /// The violation, relative to the polynomial's size, from which on only the linear part is left.
  static constexpr double ramp = 0.05;

  double theta;
  ChosenVariables variables;

  explicit Minmod(const Settings& settings)
      : theta(settings.number("theta")), variables(settings) {}

  template <class Real>
  Real slope(const Real& backward, const Real& forward) const {
    return minmod(backward, forward);
  }

  template <class Real>
  LimitedPolynomial<Real> limit(const CellPolynomial<Real>& cell) const {
    const Excursion<Real> room = cell.room();
    const auto reach = [&](int side) {
      return min(max(2 * theta * cell.expected[side], -room.down), room.up);
    };

    LimitedPolynomial<Real> result;
    Real size = cell.ripple;
    Real violation = max(cell.ripple - min(room.up, room.down), 0.0);
    for (int side = 0; side < cell.sides; ++side) {
      const Real bound = cell.paired ? minmod(reach(side), -reach(side ^ 1)) : reach(side);
      const Real trace = cell.trace[side];
      result.change[side] = minmod(cell.change[side], bound);
      size = max(size, abs(trace));
      violation = max(violation, abs(trace - minmod(trace, bound)));
    }
    if (!cell.paired) {
      rebalance(result.change, cell.sides);
    }

    result.higher_share = select(violation > 0.0, max(1.0 - violation / (ramp * size), 0.0), 1.0);
    if (cell.degree > 1) {
      for (int side = 0; side < cell.sides; ++side) {
        result.change[side] += result.higher_share * (cell.change[side] - result.change[side]);
      }
    }
    return result;
  }

  /// Shrinks the rises or the falls, whichever are more, until all changes sum to zero.
  template <class Real>
  static void rebalance(std::array<Real, most_sides>& change, int sides) {
    Real rises = 0.0;
    Real falls = 0.0;
    for (int side = 0; side < sides; ++side) {
      rises += max(change[side], 0.0);
      falls += max(-change[side], 0.0);
    }
    const Real of_rises = share_within(rises, falls);
    const Real of_falls = share_within(falls, rises);
    for (int side = 0; side < sides; ++side) {
      change[side] *= select(change[side] > 0.0, of_rises, of_falls);
    }
  }
};

}  // namespace plenum

PLENUM_LIMITER(plenum::Minmod)
