#include "core/simulation/watched_inputs.hpp"

#include <plenum/numerics/gas.hpp>

#include "core/simulation/averages.hpp"
#include "core/simulation/input_faults.hpp"

namespace plenum {

void WatchedBoundary::evaluate(const BoundaryBatch& batch) const {
  std::vector<bool> sound_inside;
  for (std::size_t i = 0; watch_.is_on && i < batch.points.count; ++i) {
    sound_inside.push_back(within_bounds(batch.fractions, i) &&
                           admissible(gas_state(*watch_.eos, value_at(batch.inside, i),
                                                fractions_at(batch.fractions, i))));
  }
  boundary_.plugin->evaluate(batch);
  for (std::size_t i = 0; i < sound_inside.size(); ++i) {
    if (sound_inside[i]) {
      check_outside(boundary_, *watch_.eos, batch, i, watch_.dimension);
    }
  }
}

void WatchedSource::evaluate(const Points& points, const SourceTerms<Out>& terms) const {
  source_.evaluate(points, terms);
  for (std::size_t i = 0; watch_.is_on && i < points.count; ++i) {
    Sample{place_, points, i, watch_.dimension}.require_finite(terms);
  }
}

}  // namespace plenum
