// A solver whose state is the cell averages, and whose work is cut into tiles. A stage that makes
// cells unphysical is repeated with first-order fluxes on all their faces, as in Clain, Diot and
// Loubere (2011), doi:10.1016/j.jcp.2011.02.026. Both neighbours of a face see the same flux, so
// this conserves.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include <plenum/internal/fv/tile.hpp>
#include <plenum/numerics/dimension.hpp>
#include <plenum/numerics/overlap.hpp>
#include <plenum/numerics/runge_kutta.hpp>

namespace plenum::fv {

class TiledSolver : public RungeKuttaSolver {
 public:
  /// A cell's values are those of a `Table`. The stable step is `step_factor` over the fastest
  /// rate.
  TiledSolver(const Problem& problem, Host& host, const Layout& layout, double step_factor);

  Layout layout() const final { return layout_; }
  void project(const Field& field, double time, const CellArray& state) final;
  Assessment assess(const CellArray& state) final;
  Variable variable_of(std::size_t value) const final;
  void averages(const CellArray& state, std::size_t first_slot, std::size_t count,
                const Conserved<Out>& result) const final;
  void fraction_averages(const CellArray& state, std::size_t first_slot, std::size_t count,
                         const Fractions<Out>& result) const final;
  bool material_masses(const CellArray& state, std::size_t first_slot, std::size_t count,
                       const Fractions<Out>& result) const final;

 protected:
  Assessment stage(const Stage& stage) override;

  virtual std::size_t tile_count() const = 0;
  virtual bool tile_reads_halo(std::size_t tile) const = 0;

  /// Any thread. `troubled` is null, or has a number per slot that is not zero for a cell whose
  /// faces are to be of first order.
  virtual Findings sweep(std::size_t tile, int thread, const Stage& stage, In troubled) = 0;

  /// Any thread.
  virtual Findings inspect(std::size_t tile, int thread, const CellArray& state) = 0;

 private:
  bool exchanges_input() const final { return true; }
  Assessment assessment_of(const Findings& findings) const;

  /// In the order of the tiles.
  Findings merged_findings() const;

  Layout layout_;
  std::size_t gas_values_;
  double step_factor_;
  std::vector<Findings> findings_;
  std::optional<Overlap> overlap_;
  Buffer troubled_;
};

/// A solver of `Sweep`s, each of which works on one tile at a time with its own scratch space.
template <class Sweep, class Tile>
class SolverOf : public TiledSolver {
 public:
  /// Each thread gets a `Sweep(problem, tiles, more...)`.
  template <class... More>
  SolverOf(const Problem& problem, Host& host, const Layout& layout, double step_factor,
           std::vector<Tile> tiles, const More&... more)
      : TiledSolver(problem, host, layout, step_factor), tiles_(std::move(tiles)) {
    for (int thread = 0; thread < host.threads(); ++thread) {
      sweeps_.push_back(std::make_unique<Sweep>(problem, tiles_, more...));
    }
  }

 protected:
  /// Runs `work(sweep, tile)` on every tile.
  template <class Work>
  void for_sweeps(const Work& work) {
    host().for_each(tiles_.size(),
                    [&](std::size_t tile, int thread) { work(*sweeps_[thread], tiles_[tile]); });
  }

 private:
  std::size_t tile_count() const override { return tiles_.size(); }

  bool tile_reads_halo(std::size_t tile) const override {
    return tiles_[tile].reads_halo(problem().mesh());
  }

  Findings sweep(std::size_t tile, int thread, const Stage& stage, In troubled) override {
    return sweeps_[thread]->advance(tiles_[tile], stage, troubled);
  }

  Findings inspect(std::size_t tile, int thread, const CellArray& state) override {
    return sweeps_[thread]->inspect(tiles_[tile], state);
  }

  std::vector<Tile> tiles_;
  std::vector<std::unique_ptr<Sweep>> sweeps_;
};

}  // namespace plenum::fv
