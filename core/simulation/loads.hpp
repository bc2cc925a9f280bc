// What the gas does to boundaries: pressure, friction and heat. They come from the solution inside
// and from what the boundary holds, in the same way for every scheme; but one may give the pressure
// on walls itself.
#pragma once

#include <optional>

#include <plenum/wall_loads.hpp>

#include "core/simulation/face_gas.hpp"
#include "core/simulation/loop.hpp"

namespace plenum {

/// Per unit area, at one point.
struct Load {
  double pressure = 0;
  Point friction{};      ///< The viscous force on the boundary.
  double heat_flux = 0;  ///< Out of the gas.
  double temperature = 0;
};

/// This rank's part of a boundary.
struct LoadedBoundary {
  Index index = 0;
  std::vector<BoundaryFace> faces{};
  std::vector<std::size_t> starts{0};  ///< Of each face's points, and the end of the last.
  std::vector<LoadPoint> points{};
  std::vector<Load> loads{};  ///< By point.
};

class LoadMeter {
 public:
  LoadMeter(const Simulation& simulation, const std::vector<BoundaryPlan>& plans);

  /// All ranks. One for each plan, valid until the next call.
  const std::vector<LoadedBoundary>& measure(const Moment& moment);

 private:
  void add_viscous(LoadedBoundary& boundary, const std::vector<FaceGas>& gas, double time) const;

  const Simulation& simulation_;
  std::vector<LoadedBoundary> boundaries_;
  std::optional<MeanFlow> means_;  ///< For a scheme without polynomials.
  std::optional<TraceReader> traces_;
  WallPressures* own_pressures_;
  const WallPenalties* penalties_;
  std::vector<Index> walls_;
  std::vector<double> pressures_;  ///< By face, if the solver gives them.
};

}  // namespace plenum
