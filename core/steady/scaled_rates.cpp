#include "core/steady/scaled_rates.hpp"

#include <cmath>

#include "core/parallel/slots.hpp"

namespace plenum {

ScaledRates::ScaledRates(const Domain& mesh, Solver& solver, Host& host, Ranks& ranks,
                         const Scales& scales)
    : mesh_(mesh),
      solver_(solver),
      host_(host),
      graph_(mesh),
      layout_(solver.layout()),
      vectors_(host, ranks, graph_.size() * layout_.values),
      speed_(scales.speed),
      rates_(layout_.size(mesh.slot_count())) {
  for (std::size_t value = 0; value < layout_.values; ++value) {
    sizes_.push_back(scales.density * std::pow(scales.speed, int(solver.variable_of(value))));
  }
  for (std::size_t cell = 0; cell < graph_.size(); ++cell) {
    offsets_.push_back(layout_.offset(graph_.slot(cell), 0));
  }
}

void ScaledRates::move(const CellArray& state, double share, const Numbers& change,
                       const CellArray& target) const {
  vectors_.for_each(graph_.size(), [&, count = values()](std::size_t cell) {
    for (std::size_t value = 0; value < count; ++value) {
      const std::size_t at = offsets_[cell] + value * layout_.block;
      target.data[at] = state.data[at] + share * sizes_[value] * change[cell * count + value];
    }
  });
}

void ScaledRates::nudge(std::span<const Index> cells, std::size_t value, double change,
                        const CellArray& state) const {
  for (const Index cell : cells) {
    state.data[offsets_[cell] + value * layout_.block] += change * sizes_[value];
  }
}

void ScaledRates::evaluate(const CellArray& state, Reach reach, Numbers& result) {
  host_.exchange(state);
  ++evaluations_;
  find_rates(state, reach, result);
}

void ScaledRates::evaluate_alone(const CellArray& state, Numbers& result) {
  for (const HaloCopy& copy : mesh_.halo_copies()) {
    copy_slots(copy, state, state);
  }
  find_rates(state, Reach::compact, result);
}

void ScaledRates::find_rates(const CellArray& state, Reach reach, Numbers& result) {
  solver_.rates(0, state, reach, {rates_.data(), layout_});
  result.resize(vectors_.size());
  vectors_.for_each(graph_.size(), [&, count = values()](std::size_t cell) {
    const double time = graph_.width(cell) / speed_;
    for (std::size_t value = 0; value < count; ++value) {
      result[cell * count + value] =
          rates_[offsets_[cell] + value * layout_.block] * time / sizes_[value];
    }
  });
}

}  // namespace plenum
