// One stage on a box. A tile is one batch wide, and is swept once, row by row: each row of the
// state is read once and written once, and all between happens in scratch space that stays in
// cache.
#include "box_faces.hpp"
#include "cell_update.hpp"

namespace plenum::qgd {
namespace {

/// Three planes of a tile must fit in the second-level cache.
constexpr std::array<std::array<int, 3>, 3> largest_tile{
    {{16 * batch_size, 1, 1}, {batch_size, 128, 1}, {batch_size, 8, 64}}};

template <int D>
class BoxSweep {
 public:
  BoxSweep(const Problem& problem, const std::vector<BoxTile>& /*tiles*/, const Model& model,
           const SampledSources& sources)
      : box_(*problem.mesh().box()),
        outgrows_cache_(problem.mesh().cell_count() > 100000),
        reader_(problem, sources),
        faces_(problem, lookahead_),
        update_(problem, model, sources),
        model_(model),
        rows_(3 * rows_per_plane, problem.source() != nullptr, problem.transport() != nullptr) {
    for (int axis = 0; axis < D; ++axis) {
      inverse_spacing_[axis] = 1 / box_.spacing[axis];
      inverse_width_ = std::max(inverse_width_, inverse_spacing_[axis]);
      conductance_ += 2 * square(inverse_spacing_[axis]);
    }
    const std::size_t sides = problem.source() != nullptr ? 2 : 1;
    std::size_t taken = 0;
    const auto take = [&](FluxRow<D>& row) {
      row = {flux_tables_[taken], flux_tables_[taken + sides - 1]};
      taken += sides;
    };
    std::for_each(upper_.begin(), upper_.end(), take);
    std::for_each(fronts_.begin(), fronts_.end(), take);
  }

  Findings advance(const BoxTile& tile, const Stage& stage, In troubled) {
    return run(tile, {stage, troubled});
  }

  Findings run(const BoxTile& tile, const Job& job) {
    Findings findings;
    tile_ = tile;
    model_ = update_.coefficients(job);
    tile.for_rows([&](const Row& row) {
      read_around(job, row);
      update(job, row, findings);
    });
    return findings;
  }

  Findings inspect(const BoxTile& tile, const CellArray& state) const {
    Findings findings;
    tile.for_rows([&](const Row& row) {
      update_.inspect(state, row.slot(box_), row.count, true, sizes(), findings);
    });
    return findings;
  }

 private:
  static constexpr int rows_per_plane = D == 3 ? largest_tile[2][1] + 2 : 1;
  static constexpr int front_count = D == 3 ? 1 + largest_tile[2][1] : 1;

  struct Sizes {
    double of_waves;
    double of_diffusion;

    Pack inverse_width(std::size_t /*i*/) const { return of_waves; }
    Pack conductance(std::size_t /*i*/) const { return of_diffusion; }
  };

  Sizes sizes() const { return {inverse_width_, conductance_}; }

  /// Where a row is kept, moved by one cell along `axis`: in a ring of three rows in 2D, and of
  /// three planes in 3D.
  GasRow<D> gas(Row row, int axis = 0, int by = 0) const {
    row = axis == 0 ? row : row.moved(axis, by);
    const int turn = (row.first[D == 3 ? 2 : 1] + 1) % 3;
    const int within_plane = D == 3 ? row.first[1] - tile_.begin[1] + 1 : 0;
    return rows_[turn * rows_per_plane + within_plane].from(axis == 0 ? by : 0);
  }

  /// The fluxes through the lower faces of a row, which its march along `axis` has kept.
  FluxRow<D>& front(int axis, const Row& row) {
    return fronts_[axis == 1 ? 0 : 1 + row.first[1] - tile_.begin[1]];
  }

  void expect(const CellArray& state, const Row& row) {
    if (outgrows_cache_ && state.data != nullptr && row.first[D - 1] <= box_.cells[D - 1]) {
      lookahead_.add(Table<D>::at(state, row.slot(box_)), row.count);
    }
  }

  void read(const Job& job, const Row& row) {
    reader_.read(job.stage, row, gas(row));
    if (D > 1) {
      expect(job.stage.input, row.moved(D - 1, 1));
    }
  }

  /// Through the lower faces of `row`.
  template <int Axis>
  void find_fluxes(const Job& job, const Row& row, const FluxRow<D>& fluxes) const {
    const auto pair = [&](int along, int by) -> typename RowStencil<D>::Pair {
      const GasRow<D> right = gas(row, along, by);
      return {Axis == 0 ? right.from(-1) : gas(row.moved(Axis, -1), along, by), right};
    };
    RowStencil<D> rows{pair(0, 0), {}, {}};
    for (int k = 0; k < D - 1; ++k) {
      rows.before[k] = pair((Axis + 1 + k) % D, -1);
      rows.after[k] = pair((Axis + 1 + k) % D, 1);
    }
    faces_.template evaluate<Axis>(model_, row, rows, job.troubled, fluxes);
  }

  /// Reads the rows that `row` is the first to need, and starts the marches that begin at it.
  void read_around(const Job& job, const Row& row) {
    const bool starts_plane = row.first[1] == tile_.begin[1];
    if constexpr (D == 3) {
      if (starts_plane && row.first[2] == tile_.begin[2]) {
        start_planes(job, row);
      }
    }
    const Row ahead = row.moved(2, D == 3 ? 1 : 0);
    if (D > 1 && starts_plane) {
      read(job, ahead.moved(1, -1));
    }
    if (starts_plane) {
      read(job, ahead);
    }
    if constexpr (D > 1) {
      if (starts_plane) {
        find_fluxes<1>(job, row, front(1, row));
      }
      read(job, ahead.moved(1, 1));
    }
  }

  void start_planes(const Job& job, const Row& first) {
    for (Row row = first.moved(1, -1); row.first[1] <= tile_.end[1]; ++row.first[1]) {
      read(job, row.moved(2, -1));
      read(job, row);
    }
    for (Row row = first; row.first[1] < tile_.end[1]; ++row.first[1]) {
      find_fluxes<2>(job, row, front(2, row));
    }
  }

  void update(const Job& job, const Row& row, Findings& findings) {
    expect(job.stage.output, row);
    find_fluxes<0>(job, {row.first, row.count + 1}, upper_[0]);
    if constexpr (D > 1) {
      find_fluxes<1>(job, row.moved(1, 1), upper_[1]);
    }
    if constexpr (D > 2) {
      find_fluxes<2>(job, row.moved(2, 1), upper_[2]);
    }
    const auto rate_of = [&](int v) {
      std::array<In, D> in{upper_[0].right[v]};
      std::array<In, D> out{upper_[0].left[v] + 1};
      for (int axis = 1; axis < D; ++axis) {
        in[axis] = front(axis, row).right[v];
        out[axis] = upper_[axis].left[v];
      }
      return [in, out, inverse = inverse_spacing_](std::size_t i) {
        Pack sum = inverse.x * (load(in[0], i) - load(out[0], i));
        for (int axis = 1; axis < D; ++axis) {
          sum += inverse[axis] * (load(in[axis], i) - load(out[axis], i));
        }
        return sum;
      };
    };
    update_.finish(job, row.slot(box_), row.count, rate_of, sizes(), findings);
    for (int axis = 1; axis < D; ++axis) {
      std::swap(front(axis, row), upper_[axis]);
    }
  }

  const Box box_;
  const bool outgrows_cache_;
  Point inverse_spacing_;
  double inverse_width_ = 0;
  double conductance_ = 0;
  Lookahead lookahead_;
  RowReader<D> reader_;
  BoxFaces<D> faces_;
  CellUpdate<D> update_;
  Coefficients model_;
  BoxTile tile_;
  GasRows<D> rows_;
  std::array<FluxRow<D>, D> upper_;
  std::array<FluxRow<D>, front_count> fronts_;  ///< One along y; one along z per row.
  Tables<D> flux_tables_{2 * (D + front_count)};
};

}  // namespace

Solver* make_box_solver(const Problem& problem, Host& host, const Model& model) {
  const Box& box = *problem.mesh().box();
  return for_dimension(problem.mesh(), [&]<int D>() {
    return new QgdSolver<BoxSweep<D>, BoxTile>(problem, host, box.layout(D + 2),
                                               cut_into_tiles(box, D, largest_tile[D - 1]), model);
  });
}

}  // namespace plenum::qgd
