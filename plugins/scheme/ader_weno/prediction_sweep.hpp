// The first sweep of a step: each bundle is reconstructed and predicted, and leaves what its faces
// need.
#pragma once

#include "face_flux.hpp"
#include "predictor.hpp"
#include "wide_prediction.hpp"

namespace plenum::ader {

/// One thread's.
template <int D>
class PredictionSweep {
 public:
  static constexpr int variables = D + 2;

  PredictionSweep(const Problem& problem, const Basis& basis, const SpaceTime& tables,
                  const WideTables* wide, const Bundles& bundles, const Faces& faces)
      : problem_(problem),
        tables_(tables),
        faces_(faces),
        gas_(problem.eos(), 1),
        reconstruction_(*offered_by<StencilLimiter>(problem.part<Limiter>()), basis, bundles),
        predictor_(problem, tables),
        points_(variables, tables.to_side_points[0].rows) {
    if (wide != nullptr) {
      wide_.emplace(problem, *wide, bundles);
    }
  }

  /// Returns how many cells fell back to their means.
  int run(std::span<const Bundle> bundles, const StepSpan& span) {
    int fallen = 0;
    for (const Bundle& bundle : bundles) {
      const State<D> means = means_of<D>(span.state, bundle.cells);
      const GasState<Pack> gas = gas_.complete<D>(means);
      const Sheet coefficients = reconstruction_(bundle, span.state, means, gas);
      std::array<LaneSet, D + 1> outer{};
      LaneSet flattened = 0;
      for (int side = 0; side <= D; ++side) {
        outer[side] = lanes_on_boundary(bundle, side);
        if (outer[side] != 0) {
          flattened |= flatten_entering_waves(bundle, side, outer[side], gas, coefficients);
        }
      }
      const LaneSet flat =
          predictor_.predict(bundle, means, gas, coefficients, span.time, span.step);
      fallen += std::popcount(flat);
      predictor_.reduce();
      for (int side = 0; side <= D; ++side) {
        leave(bundle, side, outer[side]);
      }
      if (predictor_.viscous()) {
        const LaneSet done = wide_ ? wide_->leave_means(bundle, bundle.lanes & ~flat & ~flattened,
                                                        means, gas, span, faces_)
                                   : 0;
        predictor_.viscous()->leave_means(bundle, bundle.lanes & ~done, faces_);
        predictor_.viscous()->leave_gas_and_points(bundle, outer, faces_);
      }
      if (problem_.source() != nullptr) {
        scatter(predictor_.source_gain(), bundle.lanes,
                [&](int lane) { return faces_.source_gain(bundle.cells[lane]); });
      }
    }
    return fallen;
  }

 private:
  LaneSet lanes_on_boundary(const Bundle& bundle, int side) const {
    LaneSet lanes = 0;
    for (int lane = 0; lane < lane_count; ++lane) {
      lanes |= int(faces_.on_boundary(side_of<D>(bundle, lane, side))) << lane;
    }
    return lanes;
  }

  /// A boundary that copies gives the waves that enter no data. Their slopes would come from
  /// downstream alone, and grow without bound. Unless the gas leaves briskly, even the sound that
  /// leaves is flattened, because it too would feed noise on an irregular mesh. Returns the lanes
  /// beside such a boundary.
  [[gnu::noinline]] LaneSet flatten_entering_waves(const Bundle& bundle, int side, LaneSet outer,
                                                   const GasState<Pack>& gas,
                                                   Sheet coefficients) const {
    const PackMask copies =
        by_lane([&](int lane) {
          return has(outer, lane) &&
                 problem_.boundary(faces_.boundary_of(side_of<D>(bundle, lane, side)))
                         .placement() == Placement::copied;
        }) > 0.0;
    if (!any(copies)) {
      return 0;
    }
    const Vector<Pack> inward = corner_gradient<D>(bundle, opposite_corner(D, side));
    const Vector<Pack> normal = (-1.0 / sqrt(dot_in<D>(inward, inward))) * inward;
    const LeavingWaves<D> leaving(gas, normal);
    constexpr double brisk_mach = 0.3;
    const Pack share =
        min(max(dot_in<D>(gas.velocity, normal) / (brisk_mach * gas.sound_speed), 0.0), 1.0);
    for (int i = 0; i < tables_.to_nodes.columns; ++i) {
      const Conserved<Pack> whole = conserved_of<D>(coefficients.get<variables>(i));
      coefficients.set(i, state_of<D>(select(copies, share * leaving(whole), whole)));
    }
    return lanes_of(copies);
  }

  void leave(const Bundle& bundle, int k, LaneSet outer) const {
    const auto side = [&](int lane) { return side_of<D>(bundle, lane, k); };
    scatter(predictor_.side_record(bundle, k), bundle.lanes,
            [&](int lane) { return faces_.record(side(lane)); });
    if (outer != 0) {
      const Table& table = tables_.to_side_points[k];
      multiply<variables>(table, predictor_.states(), points_);
      for (int p = 0; p < table.rows; ++p) {
        scatter(points_.get<variables>(p), outer,
                [&](int lane) { return faces_.boundary_states(side(lane)) + p * variables; });
      }
    }
  }

  const Problem& problem_;
  const SpaceTime& tables_;
  const Faces& faces_;
  Gas gas_;
  Reconstruction<D> reconstruction_;
  Predictor<D> predictor_;
  std::optional<WidePrediction<D>> wide_;
  Scratch points_;
};

}  // namespace plenum::ader
