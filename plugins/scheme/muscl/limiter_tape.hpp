// Freezes the limiter. A sweep of a tile limits its slopes in a fixed order, so each tile can
// record the factors on a tape, and play them back.
#pragma once

#include <algorithm>
#include <vector>

#include <plenum/freezing.hpp>
#include <plenum/internal/fv/tiled_solver.hpp>

#include "muscl.hpp"

namespace plenum::muscl {

class LimiterTape {
 public:
  enum class Mode { off, recording, playing };

  void set(Mode mode) {
    mode_ = mode;
    factors_.clear();
    played_ = 0;
  }

  bool is_on() const { return mode_ != Mode::off; }

  /// Records the factors, or replaces them, as the mode says.
  void pass(std::size_t count, Out factors) {
    if (mode_ == Mode::recording) {
      factors_.insert(factors_.end(), factors, factors + count);
    } else if (mode_ == Mode::playing) {
      std::copy_n(&factors_[played_], count, factors);
      played_ += count;
    }
  }

  /// After each sweep that has limited.
  void rewind() {
    mode_ = is_on() ? Mode::playing : Mode::off;
    played_ = 0;
  }

 private:
  Mode mode_ = Mode::off;
  std::vector<double> factors_;
  std::size_t played_ = 0;
};

/// Its tiles have a `tape`.
template <class Sweep, class Tile>
class FreezingSolver : public SolverOf<Sweep, Tile>, public Freezing {
 public:
  using SolverOf<Sweep, Tile>::SolverOf;

  void freeze() override { set(LimiterTape::Mode::recording); }
  void thaw() override { set(LimiterTape::Mode::off); }

  const void* extension(std::string_view asked) const override {
    return offer<Freezing>(*this, asked);
  }

 private:
  void set(LimiterTape::Mode mode) {
    this->for_sweeps([mode](Sweep& /*sweep*/, Tile& tile) { tile.tape.set(mode); });
  }
};

}  // namespace plenum::muscl
