// The states outside a boundary, for one Runge-Kutta stage.
#pragma once

#include <plenum/internal/packed/faces.hpp>
#include <plenum/numerics/runge_kutta.hpp>

namespace plenum::dg {

/// One thread's.
template <class Equations>
class StageBoundary {
 public:
  static constexpr int variables = Equations::variables;

  /// Below degree 3, the data at the stage's time are good enough.
  StageBoundary(const Equations& equations, int degree, std::size_t length)
      : equations_(equations),
        rows_(equations.unknowns().count()),
        blends_(degree >= 3),
        samples_(blends_ ? 4 * rows_ : 0, length + 1) {}

  /// Turns the right states of the batch, which come from inside, into those outside.
  void evaluate(const Boundary& boundary, const packed::FaceBatch& batch, packed::Sheet positions,
                const Stage& stage) const {
    const Placement placement = boundary.placement();
    if (placement == Placement::copied) {
      equations_.take_leaving_waves(batch);
    }
    const packed::BoundaryPoints points{batch.count, positions, batch.normals, stage.time};
    const packed::Sheet states = batch.states.from(batch.count);
    const bool blends = blends_ && placement == Placement::on_face;
    for (int k = 0; blends && k < 4; ++k) {
      for (int v = 0; v < rows_; ++v) {
        std::copy_n(states[v].data, batch.count * packed::lane_count, sample(k)[v].data);
      }
      equations_.outside(boundary, {batch.count, positions, batch.normals, stage.data.times[k]},
                         sample(k));
    }
    equations_.outside(boundary, points, states);
    for (std::size_t i = 0; blends && i < batch.count; ++i) {
      blend(stage.data, states, i);
    }
  }

 private:
  packed::Sheet sample(int k) const { return samples_.from_row(k * rows_); }

  /// Data that jump within the step stay as they are at the stage's time.
  void blend(const StageData& data, packed::Sheet states, std::size_t i) const {
    constexpr double most_change = 0.05;
    PackMask gentle(true);
    for (int k = 0; k < 4; ++k) {
      for (const int v : {0, variables - 1}) {
        gentle = gentle && abs(sample(k)[v][i] - states[v][i]) < most_change * abs(states[v][i]);
      }
    }
    for (int v = 0; v < rows_; ++v) {
      Pack blended = states[v][i];
      for (int k = 0; k < 4; ++k) {
        blended += data.weights[k] * (sample(k)[v][i] - states[v][i]);
      }
      packed::write(states[v], i, gentle, blended);
    }
  }

  const Equations& equations_;
  int rows_;
  bool blends_;
  packed::Scratch samples_;
};

}  // namespace plenum::dg
