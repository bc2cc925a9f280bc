// A small run of the scheme under test, with its default parts, on the unit line, square or cube.
#pragma once

#include <memory>

#include "core/check/subject.hpp"
#include "core/simulation/time_loop.hpp"

namespace plenum {

struct Grid {
  int dimension = 1;
  bool simplices = false;

  /// Such as "2D box".
  std::string name() const;
};

struct Flow {
  Grid grid{};
  int cells = 0;  ///< Along each axis.
  std::string density{};
  Point velocity{};
  std::string pressure{};
  double end = 0;
  int most_steps = 0;
  bool has_walls = false;  ///< Otherwise it is periodic.
  int threads = 1;

  std::string text() const;
};

/// The scheme does not take this mesh, which is its right.
class MeshRefused : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class TrialRun {
 public:
  /// Throws `MeshRefused` if the scheme calls `Settings::refuse`.
  TrialRun(const Subject& subject, const Flow& flow);

  void finish();

  /// Of the present state, cell by cell.
  std::vector<Conserved<double>> averages() const;
  Conserved<double> totals() const;
  /// The mean difference from the initial field at the present time.
  double density_error() const;

  const Simulation& simulation() const { return *simulation_; }
  TimeLoop& loop() { return loop_; }

 private:
  std::unique_ptr<Simulation> simulation_;
  TimeLoop loop_;
};

}  // namespace plenum
