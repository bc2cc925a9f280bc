#include <algorithm>
#include <utility>

#include <plenum/internal/fv/tiled_solver.hpp>
#include <plenum/numerics/cell_averages.hpp>

namespace plenum::fv {
namespace {

/// A repair can spoil a neighbour. Trouble that spreads further than this needs a shorter step.
constexpr int most_repairs = 8;

/// Calls `piece(offset, count)` for each part of a run of slots that lies within one block.
template <class Piece>
void for_blocks(const Layout& layout, std::size_t slot, std::size_t count, const Piece& piece) {
  for (std::size_t done = 0; done < count;) {
    const std::size_t length = std::min(count - done, layout.block - (slot + done) % layout.block);
    piece(done, length);
    done += length;
  }
}

template <class Column>
Column column_of(const Conserved<Column>& columns, std::size_t value, std::size_t gas_values) {
  if (value == 0) {
    return columns.mass;
  }
  return value + 1 == gas_values ? columns.energy : columns.momentum[int(value) - 1];
}

void read_column(const CellArray& state, std::size_t first_slot, std::size_t count,
                 std::size_t value, Out column) {
  for_blocks(state.layout, first_slot, count, [&](std::size_t offset, std::size_t length) {
    std::copy_n(&state(first_slot + offset, value), length, column + offset);
  });
}

void write_column(In column, const CellRun& run, std::size_t value, const CellArray& state) {
  for_blocks(state.layout, run.first_slot, run.count, [&](std::size_t offset, std::size_t length) {
    std::copy_n(column + offset, length, &state(run.first_slot + offset, value));
  });
}

}  // namespace

TiledSolver::TiledSolver(const Problem& problem, Host& host, const Layout& layout,
                         double step_factor)
    : RungeKuttaSolver(problem, host),
      layout_(layout),
      gas_values_(problem.mesh().dimension() + 2),
      step_factor_(step_factor) {}

void TiledSolver::project(const Field& field, double time, const CellArray& state) {
  const auto keep = [&](const CellRun& run, const Averages& means) {
    for (std::size_t v = 0; v < gas_values_; ++v) {
      write_column(column_of(means.gas, v, gas_values_), run, v, state);
    }
    for (std::size_t k = 0; k < means.fractions.count; ++k) {
      write_column(means.fractions[k], run, gas_values_ + k, state);
      write_column(means.masses[k], run, gas_values_ + means.fractions.count + k, state);
    }
  };
  average_field(problem().mesh(), problem().eos(), host(), field, time, 3, keep);
}

Variable TiledSolver::variable_of(std::size_t value) const {
  if (value == 0) {
    return Variable::mass;
  }
  return value + 1 == gas_values_ ? Variable::energy : Variable::momentum;
}

void TiledSolver::averages(const CellArray& state, std::size_t first_slot, std::size_t count,
                           const Conserved<Out>& result) const {
  for (std::size_t v = 0; v < gas_values_; ++v) {
    read_column(state, first_slot, count, v, column_of(result, v, gas_values_));
  }
  for (int axis = problem().mesh().dimension(); axis < 3; ++axis) {
    std::fill_n(result.momentum[axis], count, 0.0);
  }
}

void TiledSolver::fraction_averages(const CellArray& state, std::size_t first_slot,
                                    std::size_t count, const Fractions<Out>& result) const {
  for (std::size_t k = 0; k < result.count; ++k) {
    read_column(state, first_slot, count, gas_values_ + k, result[k]);
  }
}

bool TiledSolver::material_masses(const CellArray& state, std::size_t first_slot, std::size_t count,
                                  const Fractions<Out>& result) const {
  for (std::size_t k = 0; k < result.count; ++k) {
    read_column(state, first_slot, count, gas_values_ + result.count + k, result[k]);
  }
  return true;
}

Assessment TiledSolver::assessment_of(const Findings& findings) const {
  const auto lowest = std::min_element(findings.unphysical.begin(), findings.unphysical.end());
  return {step_factor_ / findings.fastest_rate, findings.unphysical.empty() ? no_index : *lowest};
}

Findings TiledSolver::merged_findings() const {
  Findings all;
  for (const Findings& tile : findings_) {
    all.fastest_rate = std::max(all.fastest_rate, tile.fastest_rate);
    all.unphysical.insert(all.unphysical.end(), tile.unphysical.begin(), tile.unphysical.end());
    all.first_order_faces += tile.first_order_faces;
  }
  return all;
}

Assessment TiledSolver::assess(const CellArray& state) {
  findings_.resize(tile_count());
  host().for_each(tile_count(), [&](std::size_t tile, int thread) {
    findings_[tile] = inspect(tile, thread, state);
  });
  return assessment_of(merged_findings());
}

Assessment TiledSolver::stage(const Stage& stage) {
  if (!overlap_) {
    findings_.resize(tile_count());
    overlap_.emplace(tile_count(), [&](std::size_t tile) { return tile_reads_halo(tile); });
  }
  In troubled = nullptr;
  const auto sweep_tile = [&](std::size_t tile, int thread) {
    findings_[tile] = sweep(tile, thread, stage, troubled);
  };
  if (stage.gives_rates()) {
    host().for_each(tile_count(), sweep_tile);
    return {};
  }
  overlap_->exchange_and_run(host(), stage.input, Host::all_layers, sweep_tile);
  Findings findings = merged_findings();

  std::size_t troubled_cells = 0;
  for (int repair = 0; repair < most_repairs; ++repair) {
    const bool finds_more =
        std::any_of(findings.unphysical.begin(), findings.unphysical.end(),
                    [&](Index slot) { return troubled == nullptr || troubled[slot] == 0; });
    if (!host().anywhere(finds_more)) {
      break;
    }
    if (troubled_.size() == 0) {
      troubled_ = Buffer(Layout{1}.size(problem().mesh().slot_count()));
    }
    for (const Index slot : findings.unphysical) {
      troubled_cells += std::exchange(troubled_[slot], 1) == 0 ? 1 : 0;
    }
    // With one value per slot, every block size means the same array.
    host().exchange({troubled_.data(), {1, 1}});
    troubled = troubled_.data();
    host().for_each(tile_count(), sweep_tile);
    findings = merged_findings();
  }

  if (troubled != nullptr) {
    std::fill_n(troubled_.data(), troubled_.size(), 0.0);
    host().tally("first_order_cells", troubled_cells);
  }
  if (findings.first_order_faces > 0) {
    host().tally("first_order_faces", findings.first_order_faces);
  }
  return assessment_of(findings);
}

}  // namespace plenum::fv
