// The parts of a smooth solution shrink fast with their degree, and those of a jump do not. A cell
// is suspect if its highest part is large beside its mean.
//
// The paper stops there. But a steep, smooth wave is suspect too, and limiting it would cost the
// order. Its jumps across faces continue the decay, and are far smaller than its variation within
// the cell. So a suspect is marked only if a jump breaks the decay, or if it is plainly unresolved.
// That lets the threshold be low, and the ripples that a slow shock sheds are about as high as it.
#include <optional>

#include <plenum/authoring/indicator.hpp>

namespace plenum {

struct ModalDecay {
  static constexpr About about{
      .name = "modal_decay",
      .description = "Marks a cell whose highest modes, and the jumps around it, fail to decay",
      .citation = "Persson and Peraire (2006), doi:10.2514/6.2006-112",
      .properties = "sees_rest",
      .caveats =
          "Misses a jump that lies exactly on a face, or at degree 2 exactly halves a cell, until "
          "it moves."};

  static constexpr Parameter parameters[] = {
      {.name = "threshold",
       .help = "A cell is suspect if its highest part over its mean exceeds this; if left out, "
               "0.005 at degree 1 and 0.0001 above",
       .optional = true,
       .range = above(0)},
      {.name = "decay",
       .help = "A suspect is marked if a jump across a face exceeds so much of its variation; "
               "if left out, 0.5 at degree 1 and 0.2 above",
       .optional = true,
       .range = at_least(0)},
      {.name = "unresolved",
       .help = "A suspect is also marked if its highest part over its mean exceeds this",
       .default_value = "0.1",
       .range = at_least(0)}};

  /// A jump in the middle of a cell has no even parts, and a kink there no odd ones. So from degree
  /// 3 on, so much of the next lower part counts too. At degree 2 that would be any slope.
  static constexpr double discount = 0.25;

  std::optional<double> threshold;
  std::optional<double> decay;
  double unresolved;

  explicit ModalDecay(const Settings& settings) : unresolved(settings.number("unresolved")) {
    if (settings.has("threshold")) {
      threshold = settings.number("threshold");
    }
    if (settings.has("decay")) {
      decay = settings.number("decay");
    }
  }

  /// As a root mean square.
  template <class Real>
  static Real highest_part(const Spectrum<Real>& cell) {
    const Real lower = cell.degree >= 3 ? cell.energy(cell.degree - 1) : Real(0.0);
    return sqrt(max(cell.energy(cell.degree), square(discount) * lower));
  }

  template <class Real>
  auto screen(const Spectrum<Real>& cell) const {
    return highest_part(cell) > threshold.value_or(cell.degree == 1 ? 5e-3 : 1e-4) * cell.scale;
  }

  template <class Real>
  auto mark(const Spectrum<Real>& cell, const Jumps<Real>& around) const {
    Real largest_jump = 0.0;
    for (int side = 0; side < around.sides; ++side) {
      largest_jump = max(largest_jump, abs(around.jump[side]));
    }
    Real variance = 0.0;
    for (int degree = 1; degree <= cell.degree; ++degree) {
      variance += cell.energy(degree);
    }
    return largest_jump > decay.value_or(cell.degree == 1 ? 0.5 : 0.2) * sqrt(variance) ||
           highest_part(cell) > unresolved * cell.scale;
  }
};

}  // namespace plenum

PLENUM_INDICATOR(plenum::ModalDecay)
