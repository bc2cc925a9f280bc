// One stage on a general mesh, a tile at a time. Means, traces and fluxes never leave the cache:
// only the state and the tile's geometry come from memory, and those in order.
#include <algorithm>
#include <optional>

#include <plenum/internal/fv/cell_states.hpp>
#include <plenum/internal/fv/mesh_passes.hpp>
#include <plenum/internal/fv/outside_states.hpp>
#include <plenum/internal/fv/tiled_solver.hpp>
#include <plenum/numerics/face_frame.hpp>
#include <plenum/wall_loads.hpp>

#include "face_fluxes.hpp"
#include "mesh_slopes.hpp"
#include "mesh_viscosity.hpp"
#include "sources.hpp"

namespace plenum::muscl {
namespace {

template <int D>
class MeshSweep {
 public:
  MeshSweep(const Problem& problem, const std::vector<TraceTile>& tiles)
      : problem_(problem),
        fractions_(fraction_count(problem.eos())),
        cells_(problem.eos()),
        sources_(problem),
        slopes_(problem),
        faces_(problem),
        outside_(problem.eos()),
        means_(fractions_, 0,
               largest_of(tiles, [](const TraceTile& t) { return t.outside(t.boundary_faces); })),
        traces_(fractions_, 0,
                largest_of(tiles,
                           [](const TraceTile& t) { return t.outside_trace(t.boundary_faces); })),
        fluxes_(fractions_, 1, largest_of(tiles, [](const TraceTile& t) { return t.face_count; })) {
    if (problem.transport() != nullptr) {
      viscosity_.emplace(problem, tiles);
    }
  }

  Findings advance(const TraceTile& tile, const Stage& stage, In troubled) const {
    Findings findings;
    findings.first_order_faces = find_inviscid_fluxes(tile, stage, troubled);
    if (viscosity_) {
      viscosity_->add_fluxes(tile, stage.reach, fluxes_.gas);
    }
    for_batches(tile, [&](std::size_t first, std::size_t count, std::size_t place) {
      update(tile, stage, first, count, place);
      if (!stage.gives_rates()) {
        inspect(tile, stage.output, first, count, place, stage.last, findings);
      }
    });
    return findings;
  }

  Findings inspect(const TraceTile& tile, const CellArray& state) const {
    Findings findings;
    for_batches(tile, [&](std::size_t first, std::size_t count, std::size_t place) {
      inspect(tile, state, first, count, place, true, findings);
    });
    return findings;
  }

  void wall_pressures(const TraceTile& tile, const Stage& stage, std::span<double> by_face) const {
    find_inviscid_fluxes(tile, stage, nullptr);
    for (const auto& [place, number] : tile.on_boundary) {
      const Values flux = fluxes_.gas.get(place - place % Pack::size);
      const Point& normal = problem_.mesh().cells()->faces[number].normal;
      by_face[number] = 0;
      for (int axis = 0; axis < D; ++axis) {
        by_face[number] += normal[axis] * flux[1 + axis].get(place % Pack::size);
      }
    }
  }

 private:
  using Values = typename Table<D>::Values;

  /// Returns how many faces fell back to first order.
  std::size_t find_inviscid_fluxes(const TraceTile& tile, const Stage& stage, In troubled) const {
    read_means(tile, stage);
    if (stage.reach == Reach::full) {
      slopes_.reconstruct(tile, means_, traces_);
      for (const Patch& patch : tile.patches) {
        outside(patch, stage.time, traces_, patch.sides);
        traces_.put(tile.outside_trace(patch.first), patch.count, right_);
      }
    }
    std::size_t first_order = 0;
    for (std::size_t first = 0; first < tile.face_count; first += batch_size) {
      first_order += find_fluxes(tile, first, stage.reach, troubled);
    }
    return first_order;
  }

  void read_means(const TraceTile& tile, const Stage& stage) const {
    read_cells(tile, stage.input, left_,
               [&](std::size_t first, std::size_t count, Table<D> conserved) {
                 cells_.to_primitive(count, conserved, right_);
                 means_.put(first, count, right_);
                 if (viscosity_) {
                   viscosity_->put_cells(first, count, right_);
                 }
               });
    for (const Patch& patch : tile.patches) {
      BoundaryFaces faces = outside(patch, stage.time, means_, patch.cells);
      means_.put(tile.outside(patch.first), patch.count, right_);
      if (viscosity_) {
        faces.for_slopes = true;
        outside_.evaluate(faces, left_, right_);
      }
      outside_.to_ghosts(faces, left_, right_);
      means_.put(tile.ghost(patch.first), patch.count, right_);
      if (viscosity_) {
        viscosity_->put_ghosts(tile, patch, faces, left_);
      }
    }
  }

  /// Leaves the states inside the patch in `left_`, and those outside it in `right_`.
  BoundaryFaces outside(const Patch& patch, double time, const Store<D>& records,
                        const std::vector<RecordIndex>& inside) const {
    for_lanes(patch.count, [&](std::size_t i) { left_.set(i, records.gas.gather(&inside[i])); });
    records.shares.gather(inside.data(), patch.count, left_);
    const BoundaryFaces faces{
        &problem_.boundary(patch.boundary), {patch.count, patch.centres(), time}, patch.normals()};
    outside_.evaluate(faces, left_, right_);
    return faces;
  }

  /// The records on both sides of a batch of faces, in the faces' frames.
  Sides<D> gather_sides(const TraceTile& tile, std::size_t first, std::size_t count,
                        const Store<D>& records,
                        const std::array<std::vector<RecordIndex>, 2>& index) const {
    for_lanes(count,
              [=, gas = records.gas, normals = tile.normals.data(), left = left_, right = right_,
               from_left = &index[0][first], from_right = &index[1][first]](std::size_t i) {
                const FaceFrame<D, Pack> frame(load_interleaved<D>(normals, first + i));
                const auto turn = [&](const Vector<Pack>& vector) { return frame.to_face(vector); };
                const Values left_values = turned<D>(gas.gather(from_left + i), turn);
                const Values right_values = turned<D>(gas.gather(from_right + i), turn);
                left.set(i, left_values);
                right.set(i, right_values);
              });
    records.shares.gather(&index[0][first], count, left_);
    records.shares.gather(&index[1][first], count, right_);
    return {left_, right_};
  }

  std::size_t find_fluxes(const TraceTile& tile, std::size_t first, Reach reach,
                          In troubled) const {
    const std::size_t count = std::min(batch_size, tile.face_count - first);
    if (troubled != nullptr) {
      mark_faces(tile, first, count, troubled, marks_);
    }
    const auto means = [&] { return gather_sides(tile, first, count, means_, tile.means); };
    const std::size_t first_order = faces_.evaluate(
        count,
        reach == Reach::full ? gather_sides(tile, first, count, traces_, tile.traces) : means(),
        troubled != nullptr ? marks_ : nullptr, means, flux_);

    for_lanes(count, [=, normals = tile.normals.data(), flux = flux_,
                      fluxes = fluxes_.gas](std::size_t i) {
      const FaceFrame<D, Pack> frame(load_interleaved<D>(normals, first + i));
      fluxes.put(first + i, turned<D>(flux.get(i), [&](const Vector<Pack>& vector) {
                   return frame.to_mesh(vector);
                 }));
    });
    fluxes_.shares.put(first, count, flux_);
    return first_order;
  }

  void update(const TraceTile& tile, const Stage& stage, std::size_t first, std::size_t count,
              std::size_t place) const {
    const auto flux_of = [fluxes = fluxes_.gas](const RecordIndex* faces, const Pack& /*scale*/) {
      return fluxes.gather(faces);
    };
    sum_fluxes(tile, first, count, place, flux_of, flux_);
    for (std::size_t k = 0; k < fluxes_.shares.columns(); ++k) {
      const auto share_of = [column = fluxes_.shares[k]](const RecordIndex* faces,
                                                         const Pack& /*scale*/) {
        return std::array{gather(column, faces)};
      };
      sum_fluxes(tile, first, count, place, share_of, Strips<1>{flux_[D + 2 + k]});
    }
    const auto rate_of = [&](std::size_t v) {
      return [rates = flux_[v]](std::size_t i) { return load(rates, i); };
    };
    const Index slot = tile.slots[first];
    cells_.advance(stage, slot, count, rate_of);
    sources_.add(stage, slot, count,
                 [&](std::size_t k) { return problem_.mesh().cells()->centres[slot + k]; });
  }

  void inspect(const TraceTile& tile, const CellArray& state, std::size_t first, std::size_t count,
               std::size_t place, bool timed, Findings& findings) const {
    In diffusivities = timed && viscosity_ ? viscosity_->states().diffusivities(
                                                 count, Table<D>::at(state, tile.slots[first]))
                                           : nullptr;
    const auto rate = [&](std::size_t i, const Vector<Pack>& velocity, const Pack& sound_speed) {
      Pack sum = 0.0;
      for (int side = 0; side < tile.sides[(first + i) / Pack::size]; ++side) {
        const Pack normal_speed =
            dot(velocity, load_interleaved<D>(tile.side_normals.data(), place));
        sum += abs(load(tile.scales.data(), place)) * (abs(normal_speed) + sound_speed);
        place += Pack::size;
      }
      if (diffusivities != nullptr) {
        sum += 2.0 * load(diffusivities, i) * load(tile.spans.stiffness.data(), first + i);
      }
      return 0.5 * sum;
    };
    cells_.inspect(state, tile.slots[first], count, timed, rate, findings);
  }

  const Problem& problem_;
  const std::size_t fractions_;
  CellStates<D> cells_;
  Sources<D> sources_;
  MeshSlopes<D> slopes_;
  FaceFluxes<D> faces_;
  OutsideStates<D> outside_;
  std::optional<MeshViscosity<D>> viscosity_;

  Store<D> means_;
  Store<D> traces_;
  Store<D> fluxes_;  ///< Per unit area, in the mesh's frame.

  Tables<D> tables_{4, fractions_};
  Table<D> left_ = tables_[0];
  Table<D> right_ = tables_[1];
  Table<D> flux_ = tables_[2];
  Out marks_ = tables_[3][0];
};

template <int D>
class MeshSolver final : public FreezingSolver<MeshSweep<D>, TraceTile>, public WallPressures {
 public:
  using Base = FreezingSolver<MeshSweep<D>, TraceTile>;
  using Base::Base;

  void wall_pressures(double time, const CellArray& state, std::span<const Index> boundaries,
                      std::span<double> by_face) override {
    const auto is_asked_for = [&](const Patch& patch) {
      return std::find(boundaries.begin(), boundaries.end(), patch.boundary) != boundaries.end();
    };
    this->for_sweeps([&](const MeshSweep<D>& sweep, const TraceTile& tile) {
      if (std::any_of(tile.patches.begin(), tile.patches.end(), is_asked_for)) {
        sweep.wall_pressures(tile, {.time = time, .input = state}, by_face);
      }
    });
  }

  const void* extension(std::string_view asked) const override {
    return offer<Freezing, WallPressures>(*this, asked);
  }
};

}  // namespace

Solver* make_mesh_solver(const Problem& problem, Host& host) {
  const bool with_volumes =
      offered_by<GradientLimiter>(problem.part<Limiter>())->threshold_form() != Threshold::none;
  return for_dimension(problem.mesh(), [&]<int D>() {
    return new MeshSolver<D>(problem, host, {variable_count(problem), batch_size},
                             problem.part<Flux>().step_factor(),
                             trace_tiles(problem, host, with_volumes));
  });
}

}  // namespace plenum::muscl
