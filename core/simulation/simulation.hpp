// A run up to its first step: case, mesh, solver, and a checked initial state. Setting it up writes
// nothing, and bad input throws `InputError`.
#pragma once

#include <array>
#include <deque>
#include <memory>
#include <optional>

#include <plenum/numerics/columns.hpp>

#include "core/case/case.hpp"
#include "core/parallel/thread_host.hpp"
#include "core/simulation/frame_arrays.hpp"
#include "core/simulation/sample_points.hpp"
#include "core/simulation/watched_inputs.hpp"

namespace plenum {

struct Request {
  std::filesystem::path case_file{};
  std::vector<std::string> overrides{};  ///< Each the `key.path=value` of a --set.
  int threads = 1;
  Ranks* ranks = &lone_rank();
  /// A forked process will make the steps. It would copy each page that set-up had taken for them.
  bool steps_apart = false;
};

class Simulation final : public Problem {
 public:
  /// The catalogue must outlive the simulation. Several ranks must make it `together`.
  Simulation(const Request& request, const Catalogue& catalogue, const Notify& notify);

  const Domain& mesh() const override { return *domain_; }
  const Eos& eos() const override { return case_.eos(); }
  const Boundary& boundary(Index boundary) const override { return boundaries_[boundary]; }
  const Source* source() const override { return source_ ? &*source_ : nullptr; }
  const Transport* transport() const override { return case_.transport(); }
  bool is_steady() const override { return case_.time().tolerance.has_value(); }
  std::string_view integrator() const override { return case_.time().integrator; }
  const Plugin& part_of_kind(std::string_view kind) const override { return case_.part(kind); }

  const Case& definition() const { return case_; }
  Ranks& ranks() const { return ranks_; }
  ThreadHost& host() const { return *host_; }
  Solver& solver() const { return *solver_; }
  FrameSource frame_source() const { return {*this, *domain_, *solver_, *host_, case_.output()}; }
  const SamplePoints& sample_points() const { return sample_points_; }

  /// The host's two arrays. The first holds the initial state until a `Loop` takes them over.
  std::array<CellArray, 2> states() const;
  /// Its stable step is that of all ranks, and allows for the states outside the boundaries too.
  const Assessment& initial_assessment() const { return initial_assessment_; }

  /// From now on, a boundary or a source that gives the solver an unusable value throws.
  void watch_inputs() { watch_.is_on = true; }

  /// This rank's likely peak of memory: the mesh, the solver at work, two states, and one frame.
  double bytes() const { return bytes_; }

 private:
  void check_same_case() const;
  void build_mesh(const Notify& notify);
  void bind_inputs();
  void check_memory();
  void project_initial_state();
  void notice_long_step(const Notify& notify) const;

  Ranks& ranks_;
  Case case_;
  std::unique_ptr<Domain> domain_;
  Watch watch_;
  std::deque<WatchedBoundary> boundaries_;
  std::optional<WatchedSource> source_;
  SamplePoints sample_points_;
  std::unique_ptr<ThreadHost> host_;
  std::unique_ptr<Solver> solver_;
  std::array<Buffer, 2> buffers_;
  Assessment initial_assessment_;
  double bytes_ = 0;
};

}  // namespace plenum
