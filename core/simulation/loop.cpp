#include "core/simulation/steady_loop.hpp"
#include "core/simulation/time_loop.hpp"

namespace plenum {

std::unique_ptr<Loop> make_loop(Simulation& simulation) {
  if (simulation.is_steady()) {
    return std::make_unique<SteadyLoop>(simulation);
  }
  return std::make_unique<TimeLoop>(simulation);
}

void fail_where(bool knows, Ranks& ranks, const std::function<std::string()>& text) {
  ranks.together([&] {
    if (knows) {
      throw RunError(text());
    }
  });
  throw std::logic_error("no rank knows why the run failed");
}

}  // namespace plenum
