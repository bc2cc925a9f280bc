// One stage on a general mesh, a tile at a time. Gradients and fluxes never leave the cache: only
// the state and the tile's geometry come from memory, and those in order.
#include "cell_update.hpp"
#include "mesh_faces.hpp"
#include "mesh_viscosity.hpp"

namespace plenum::qgd {
namespace {

template <int D>
class MeshSweep {
 public:
  MeshSweep(const Problem& problem, const std::vector<FaceTile>& tiles, const Model& model,
            const SampledSources& sources)
      : driven_(problem.source() != nullptr),
        gas_(problem, sources, most_records(tiles)),
        viscosity_(if_viscous<MeshViscosity<D>>(problem, most_records(tiles))),
        update_(problem, model, sources),
        most_faces_(largest_of(tiles, [](const FaceTile& t) { return t.face_count; })) {}

  Findings advance(const FaceTile& tile, const Stage& stage, In troubled) const {
    return run(tile, {stage, troubled});
  }

  Findings run(const FaceTile& tile, const Job& job) const {
    gas_.read(tile, job.stage);
    find_fluxes(tile, job);
    Findings findings;
    const auto rate_of = [&](int v) {
      return [rates = rates_[v]](std::size_t i) { return load(rates, i); };
    };
    for_batches(tile, [&](std::size_t first, std::size_t count, std::size_t place) {
      find_rates(tile, first, count, place);
      update_.finish(job, tile.slots[first], count, rate_of, sizes(tile, first), findings);
    });
    return findings;
  }

  Findings inspect(const FaceTile& tile, const CellArray& state) const {
    Findings findings;
    for_batches(tile, [&](std::size_t first, std::size_t count, std::size_t /*place*/) {
      update_.inspect(state, tile.slots[first], count, true, sizes(tile, first), findings);
    });
    return findings;
  }

 private:
  using Fluxes = typename MeshFaces<D>::Fluxes;

  static std::size_t most_records(const std::vector<FaceTile>& tiles) {
    return largest_of(tiles, [](const FaceTile& t) { return t.outside(t.boundary_faces); });
  }

  struct Sizes {
    In inverse_widths;
    In conductances;

    Pack inverse_width(std::size_t i) const { return load(inverse_widths, i); }
    Pack conductance(std::size_t i) const { return load(conductances, i); }
  };

  Sizes sizes(const FaceTile& tile, std::size_t first) const {
    return {&tile.inverse_widths[first], viscosity_ ? &tile.conductances[first] : nullptr};
  }

  void find_fluxes(const FaceTile& tile, const Job& job) const {
    const MeshFaces<D> faces(tile, gas_);
    if (driven_) {
      faces.template evaluate<true>(update_.coefficients(job), left_, right_);
    } else {
      faces.template evaluate<false>(update_.coefficients(job), left_, right_);
    }
    if (viscosity_) {
      viscosity_->read(tile, job.stage, gas_);
      if (driven_) {
        viscosity_->template add_fluxes<true>(tile, left_, right_);
      } else {
        viscosity_->template add_fluxes<false>(tile, left_, right_);
      }
    }
    for (std::size_t first = 0; job.troubled != nullptr && first < tile.face_count;
         first += batch_size) {
      const std::size_t count = std::min(batch_size, tile.face_count - first);
      mark_faces(tile, first, count, job.troubled, marks_);
      faces.repair(first, count, marks_, left_, right_);
    }
  }

  void find_rates(const FaceTile& tile, std::size_t first, std::size_t count,
                  std::size_t place) const {
    const auto either = [left = left_](const RecordIndex* faces, const Pack& /*scale*/) {
      return left.gather(faces);
    };
    const auto own = [left = left_, right = right_](const RecordIndex* faces, const Pack& scale) {
      auto flux = left.gather(faces);
      const auto other = right.gather(faces);
      for (int v = 0; v < D + 2; ++v) {
        flux[v] = select(scale < 0.0, flux[v], other[v]);
      }
      return flux;
    };
    if (driven_) {
      sum_fluxes(tile, first, count, place, own, rates_);
    } else {
      sum_fluxes(tile, first, count, place, either, rates_);
    }
  }

  const bool driven_;
  MeshGas<D> gas_;
  std::optional<MeshViscosity<D>> viscosity_;
  CellUpdate<D> update_;
  std::size_t most_faces_;
  Buffer left_space_ = Fluxes::allocate(most_faces_);
  Buffer right_space_ = Fluxes::allocate(driven_ ? most_faces_ : 0);
  Fluxes left_{left_space_};
  Fluxes right_{driven_ ? right_space_ : left_space_};
  Tables<D> tables_{2};
  Table<D> rates_ = tables_[0];
  Out marks_ = tables_[1][0];
};

}  // namespace

Solver* make_mesh_solver(const Problem& problem, Host& host, const Model& model) {
  return for_dimension(problem.mesh(), [&]<int D>() {
    return new QgdSolver<MeshSweep<D>, FaceTile>(problem, host, {D + 2, batch_size},
                                                 face_tiles(problem, host), model);
  });
}

}  // namespace plenum::qgd
