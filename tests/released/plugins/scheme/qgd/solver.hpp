// What the solvers on boxes and on other meshes share: the sources, and the arrays of a frame.
#pragma once

#include <plenum/internal/fv/tiled_solver.hpp>

#include "model.hpp"
#include "sources.hpp"

namespace plenum::qgd {

using namespace fv;

inline constexpr std::array<const char*, 2> own_arrays{"tau", "M"};

/// One sweep. It advances the stage, unless it has `arrays` to fill.
struct Job {
  Stage stage;
  In troubled = nullptr;
  CellArray arrays{};
};

/// A base, so that the sources exist before the sweeps that refer to them.
struct WithSources {
  SampledSources sources;
};

template <class Sweep, class Tile>
class QgdSolver final : private WithSources, public SolverOf<Sweep, Tile> {
 public:
  QgdSolver(const Problem& problem, Host& host, const Layout& layout, std::vector<Tile> tiles,
            const Model& model)
      : WithSources{{problem, host, layout}},
        SolverOf<Sweep, Tile>(problem, host, layout, 1, std::move(tiles), model, sources),
        array_layout_{own_arrays.size(), layout.block, layout.lead},
        array_size_(array_layout_.size(problem.mesh().slot_count())) {}

  std::size_t working_bytes() const override {
    return TiledSolver::working_bytes() + sources.bytes() + array_size_ * sizeof(double);
  }

  void prepare() override {
    TiledSolver::prepare();
    sources.prepare();
  }

  std::span<const char* const> array_names() const override { return own_arrays; }

  void prepare_arrays(double time, const CellArray& state) override {
    if (arrays_.size() == 0) {
      arrays_ = Buffer(array_size_);
    }
    this->host().exchange(state);
    sources.sample(time);
    const Job job{.stage = {.time = time, .input = state}, .arrays = arrays()};
    this->for_sweeps([&](Sweep& sweep, const Tile& tile) { sweep.run(tile, job); });
  }

  void array(const CellArray& /*state*/, std::size_t place, std::size_t first_slot,
             std::size_t count, Out result) const override {
    for (std::size_t k = 0; k < count; ++k) {
      result[k] = arrays()(first_slot + k, place);
    }
  }

 private:
  Assessment stage(const Stage& stage) override {
    sources.sample(stage.time);
    return TiledSolver::stage(stage);
  }

  CellArray arrays() const { return {arrays_.data(), array_layout_}; }

  Layout array_layout_;
  std::size_t array_size_;
  Buffer arrays_;
};

Solver* make_box_solver(const Problem& problem, Host& host, const Model& model);
Solver* make_mesh_solver(const Problem& problem, Host& host, const Model& model);

}  // namespace plenum::qgd
