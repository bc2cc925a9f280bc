#include "sources.hpp"

#include <algorithm>

namespace plenum::qgd {

SampledSources::SampledSources(const Problem& problem, Host& host, const Layout& layout)
    : problem_(problem), host_(host), layout_(layout) {}

std::size_t SampledSources::bytes() const {
  const std::size_t arrays = problem_.source() != nullptr && runs_.empty() ? 2 : 0;
  return arrays * layout_.size(problem_.mesh().slot_count()) * sizeof(double);
}

void SampledSources::prepare() {
  if (problem_.source() != nullptr) {
    runs_ = cell_runs(problem_.mesh());
    scratch_.resize(host_.threads());
    drive_ = Buffer(layout_.size(problem_.mesh().slot_count()), host_);
    rates_ = Buffer(drive_.size(), host_);
  }
}

void SampledSources::sample(double time) {
  if (problem_.source() == nullptr) {
    return;
  }
  constexpr std::size_t runs_per_task = 8;
  host_.for_each((runs_.size() - 1) / runs_per_task + 1, [&](std::size_t task, int thread) {
    const std::size_t end = std::min(runs_.size(), (task + 1) * runs_per_task);
    for (std::size_t run = task * runs_per_task; run < end; ++run) {
      sample(runs_[run], time, scratch_[thread]);
    }
  });
  host_.exchange(drive());
}

void SampledSources::sample(const CellRun& run, double time, const Scratch& scratch) const {
  const Mesh& mesh = problem_.mesh();
  const Box* box = mesh.box();
  const Point first = slot_centre(mesh, run.first_slot);
  for (std::size_t k = 0; k < run.count; ++k) {
    const Point centre = box != nullptr ? first + Point{double(k) * box->spacing.x, 0, 0}
                                        : mesh.cells()->centres[run.first_slot + k];
    for (int axis = 0; axis < 3; ++axis) {
      scratch.centres[axis][k] = centre[axis];
    }
  }
  const SourceTerms<Out>& terms = scratch.terms;
  problem_.source()->evaluate({run.count, as_input(scratch.centres), time}, terms);
  for (std::size_t k = 0; k < run.count; ++k) {
    terms.plain.energy[k] += terms.heat[k];
  }

  const auto keep = [&](In column, const CellArray& array, std::size_t value) {
    for (std::size_t done = 0; done < run.count;) {
      const std::size_t slot = run.first_slot + done;
      const std::size_t length = std::min(run.count - done, layout_.block - slot % layout_.block);
      std::copy_n(column + done, length, &array(slot, value));
      done += length;
    }
  };
  keep(terms.plain.mass, rates(), 0);
  for (int axis = 0; axis < mesh.dimension(); ++axis) {
    keep(terms.force[axis], drive(), 1 + axis);
    keep(terms.plain.momentum[axis], rates(), 1 + axis);
  }
  keep(terms.heat, drive(), layout_.values - 1);
  keep(terms.plain.energy, rates(), layout_.values - 1);
}

}  // namespace plenum::qgd
