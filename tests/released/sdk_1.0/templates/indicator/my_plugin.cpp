// Marks a cell for a DG scheme's limiter if its polynomial jumps across any face.
//
// A function `screen`, which sees a cell alone, would spare smooth flow this look at the
// neighbours: see plenum/authoring/indicator.hpp. `Real` is a pack of numbers.
#include <plenum/authoring/indicator.hpp>

using namespace plenum;

struct MyIndicator {
  static constexpr About about{.name = "my_plugin",
                               .description = "Marks a cell by its largest jump",
                               .properties = "sees_rest"};
  static constexpr Parameter parameters[] = {{.name = "threshold",
                                              .help = "The jump, as a share of the mean",
                                              .default_value = "0.001",
                                              .range = above(0)}};

  double threshold;
  explicit MyIndicator(const Settings& settings) : threshold(settings.number("threshold")) {}

  template <class Real>
  auto mark(const Spectrum<Real>& cell, const Jumps<Real>& around) const {
    Real largest = 0.0;
    for (int side = 0; side < around.sides; ++side) {
      largest = max(largest, abs(around.jump[side]));
    }
    return largest > threshold * cell.scale;
  }
};

PLENUM_INDICATOR(MyIndicator)
