// One stage on a box. A tile is swept once, row by row: each row of the state is read once and
// written once, and all between happens in a few rows of scratch space that stay in cache.
#include <algorithm>
#include <optional>

#include <plenum/internal/fv/cell_states.hpp>
#include <plenum/internal/fv/tiled_solver.hpp>

#include "box_faces.hpp"
#include "box_tiles.hpp"
#include "box_viscosity.hpp"
#include "sources.hpp"

namespace plenum::muscl {
namespace {

template <int D>
class BoxSweep {
 public:
  BoxSweep(const Problem& problem, const std::vector<TapedTile>& /*tiles*/)
      : box_(*problem.mesh().box()),
        fractions_(fraction_count(problem.eos())),
        outgrows_cache_(problem.mesh().cell_count() > 100000),
        cells_(problem.eos()),
        sources_(problem),
        faces_(problem, lookahead_) {
    for (int axis = 0; axis < D; ++axis) {
      inverse_spacing_[axis] = 1 / box_.spacing[axis];
    }
    for (std::size_t k = 0; k < fronts_.size(); ++k) {
      fronts_[k] = {front_tables_[2 * k], front_tables_[2 * k + 1]};
    }
    if (problem.transport() != nullptr) {
      viscosity_.emplace(problem);
    }
  }

  Findings advance(const TapedTile& tile, const Stage& stage, In troubled) {
    Findings findings;
    tile_ = tile;
    faces_.start(stage, troubled, tile.tape);
    tile.for_rows([&](const Row& row) { advance_row(stage, row, findings); });
    if (stage.reach == Reach::full) {
      tile.tape.rewind();
    }
    findings.first_order_faces = faces_.first_order_faces();
    return findings;
  }

  Findings inspect(const BoxTile& tile, const CellArray& state) const {
    Findings findings;
    tile.for_rows([&](const Row& row) { inspect_row(state, row, true, findings); });
    return findings;
  }

 private:
  static constexpr int means_per_plane = D == 3 ? largest_tile[2][1] + 4 : 1;

  /// Where a row's primitive means are kept: a ring of three rows in 2D, of three planes in 3D.
  Table<D> means(const Row& row) const {
    const int turn = (row.first[D == 3 ? 2 : 1] + 2) % 3;
    const int within_plane = D == 3 ? row.first[1] - tile_.begin[1] + 2 : 0;
    return means_[(3 * strip_of<D>(tile_, row) + turn) * means_per_plane + within_plane];
  }

  void expect(const CellArray& state, const Row& row) {
    if (outgrows_cache_ && row.first[D - 1] < box_.cells[D - 1] + 2) {
      lookahead_.add(Table<D>::at(state, row.slot(box_)), row.count, state.layout.values);
    }
  }

  /// Reads a row. One within the tile gets two more cells at each end, in whole aligned packs.
  void read(const Stage& stage, const Row& row) {
    if (!is_outside(box_, 1, row.first[1]) && !is_outside(box_, 2, row.first[2])) {
      const bool within = is_within(1, row) && is_within(2, row);
      const std::ptrdiff_t before = within ? batch_padding : 0;
      cells_.to_primitive(before + row.count + (within ? 2 : 0),
                          Table<D>::at(stage.input, row.slot(box_)).from(-before),
                          means(row).from(-before));
      if (D > 1) {
        expect(stage.input, row.moved(D - 1, 1));
      }
    }
  }

  bool is_within(int axis, const Row& row) const {
    return row.first[axis] >= tile_.begin[axis] && row.first[axis] < tile_.end[axis];
  }

  /// Reads a row for a march along `axis`. In 3D, the march along z has read those within the tile.
  void need(const Stage& stage, int axis, const Row& row) {
    if (axis == D - 1 || !is_within(axis, row)) {
      read(stage, row);
    }
  }

  Table<D> move_onto(const Stage& stage, int axis, const Row& row, bool fresh = false) {
    need(stage, axis, row.moved(axis, 1));
    return faces_.move(front(axis, row), axis, row, means(row.moved(axis, -1)), means(row),
                       means(row.moved(axis, 1)), fresh);
  }

  Front<D>& front(int axis, const Row& row) { return fronts_[front_of<D>(tile_, axis, row)]; }

  /// Brings a front up to the tile's first row.
  void start_march(const Stage& stage, int axis, const Row& row) {
    need(stage, axis, row.moved(axis, -2));
    need(stage, axis, row.moved(axis, -1));
    move_onto(stage, axis, row.moved(axis, -1), true);
    move_onto(stage, axis, row);
  }

  void advance_row(const Stage& stage, const Row& row, Findings& findings) {
    if (row.first[1] == tile_.begin[1]) {
      if (D == 3 && row.first[2] == tile_.begin[2]) {
        for (Row each = row; each.first[1] < tile_.end[1]; ++each.first[1]) {
          start_march(stage, 2, each);
        }
      }
      if (D > 1) {
        start_march(stage, 1, row);
      } else {
        read(stage, row);
      }
    }

    // In 2D, a row is done sooner than memory can answer.
    const Row ahead = D == 2 ? row.moved(1, 1) : row;
    expect(stage.output, ahead);
    if (stage.start.data != stage.input.data) {
      expect(stage.start, ahead);
    }
    std::array<Table<D>, D> lower;
    std::array<Table<D>, D> upper;
    for (int axis = D - 1; axis > 0; --axis) {
      lower[axis] = move_onto(stage, axis, row.moved(axis, 1));
      upper[axis] = front(axis, row).flux;
    }
    faces_.along_row(row, means(row), flux_[0]);
    lower[0] = flux_[0];
    upper[0] = flux_[0].from(1);

    const auto rate_of = [&](std::size_t v) {
      std::array<In, D> in{};
      std::array<In, D> out{};
      for (int axis = 0; axis < D; ++axis) {
        in[axis] = lower[axis][v];
        out[axis] = upper[axis][v];
      }
      return [in, out, inverse = inverse_spacing_](std::size_t i) {
        Pack sum = inverse.x * (load(in[0], i) - load(out[0], i));
        for (int axis = 1; axis < D; ++axis) {
          sum += inverse[axis] * (load(in[axis], i) - load(out[axis], i));
        }
        return sum;
      };
    };
    cells_.advance(stage, row.slot(box_), row.count, rate_of);
    sources_.add(stage, row.slot(box_), row.count, [&](std::size_t k) {
      return box_.centre(row.first[0] + int(k), row.first[1], row.first[2]);
    });
    if (viscosity_) {
      viscosity_->add(tile_, stage, row);
    }
    if (!stage.gives_rates()) {
      inspect_row(stage.output, row, stage.last, findings);
    }
  }

  void inspect_row(const CellArray& state, const Row& row, bool timed, Findings& findings) const {
    In diffusivities = timed && viscosity_ ? viscosity_->states().diffusivities(
                                                 row.count, Table<D>::at(state, row.slot(box_)))
                                           : nullptr;
    const auto rate = [diffusivities, inverse = inverse_spacing_](
                          std::size_t i, const Vector<Pack>& velocity, const Pack& sound_speed) {
      Pack sum =
          diffusivities != nullptr ? 2 * dot(inverse, inverse) * load(diffusivities, i) : Pack(0.0);
      for (int axis = 0; axis < D; ++axis) {
        sum += inverse[axis] * (abs(velocity[axis]) + sound_speed);
      }
      return sum;
    };
    cells_.inspect(state, row.slot(box_), row.count, timed, rate, findings);
  }

  const Box box_;
  const std::size_t fractions_;
  const bool outgrows_cache_;
  Point inverse_spacing_;
  CellStates<D> cells_;
  Sources<D> sources_;
  Lookahead lookahead_;
  BoxFaces<D> faces_;
  std::optional<BoxViscosity<D>> viscosity_;
  BoxTile tile_;
  Tables<D> means_{3 * strips<D> * means_per_plane, fractions_};
  Tables<D> flux_{1, fractions_};
  std::array<Front<D>, strips<D> * fronts_per_strip<D>> fronts_;
  Tables<D> front_tables_{2 * fronts_.size(), fractions_};
};

}  // namespace

Solver* make_box_solver(const Problem& problem, Host& host) {
  const Box& box = *problem.mesh().box();
  return for_dimension(problem.mesh(), [&]<int D>() {
    std::vector<TapedTile> tiles;
    for (const BoxTile& tile : cut_into_tiles(box, D, largest_tile[D - 1])) {
      tiles.push_back({tile});
    }
    return new FreezingSolver<BoxSweep<D>, TapedTile>(
        problem, host, box.layout(variable_count(problem)), problem.part<Flux>().step_factor(),
        std::move(tiles));
  });
}

}  // namespace plenum::muscl
