// The gas in a row of a box, with one more cell at each end. Beyond a boundary lie ghost cells that
// hold its outside state, so every face sees the same stencil.
#pragma once

#include <plenum/internal/fv/box_tile.hpp>
#include <plenum/internal/fv/cell_states.hpp>

#include "neighbours_outside.hpp"
#include "viscous_fields.hpp"
#include "walls.hpp"

namespace plenum::qgd {

/// Columns at fixed distances, so that a face's ten rows need only ten registers.
template <int D>
struct GasRow {
  static constexpr std::size_t stride = column_length + batch_padding;
  static constexpr std::size_t gas_columns = D + 5;

  double* data = nullptr;

  GasRow from(std::ptrdiff_t i) const { return {data + i}; }
  Out column(std::size_t k) const { return data + k * stride; }

  Table<D> primitive() const { return {data, stride}; }
  Thermodynamics<Out> thermodynamics() const {
    return {column(D + 2), column(D + 3), column(D + 4)};
  }

  /// As `SampledSources::drive`, but its first column is a ghost's load, as in `Drive`. Only
  /// in a case with sources.
  Table<D> drive() const { return {column(gas_columns), stride}; }

  /// Only in a viscous run.
  typename ViscousFields<D>::Fields viscous() const {
    return {column(gas_columns + D + 2), stride};
  }

  /// In the frame of the faces across `axis`.
  GasState<Pack> gas(int axis, std::size_t i) const {
    const Primitive<Pack> state = load<Pack, D>(primitive().primitive(axis), i);
    return {state.density,          state.velocity,         state.pressure,
            load(column(D + 2), i), load(column(D + 3), i), load(column(D + 4), i)};
  }
};

template <int D>
class GasRows {
 public:
  GasRows(std::size_t count, bool driven, bool viscous)
      : size_((GasRow<D>::gas_columns + (driven || viscous ? D + 2 : 0) + (viscous ? D + 3 : 0)) *
              GasRow<D>::stride),
        buffer_(count * size_ + batch_padding) {}

  GasRow<D> operator[](std::size_t k) const { return {buffer_.data() + batch_padding + k * size_}; }

 private:
  std::size_t size_;
  Buffer buffer_;
};

template <int D>
class RowReader {
 public:
  RowReader(const Problem& problem, const SampledSources& sources)
      : problem_(problem),
        box_(*problem.mesh().box()),
        sources_(sources),
        driven_(problem.source() != nullptr),
        cells_(problem.eos()),
        outside_(problem.eos()),
        viscous_(if_viscous<ViscousFields<D>>(problem)) {}

  void read(const Stage& stage, const Row& row, GasRow<D> result) const {
    read_primitive(stage, row, result);
    const GasRow<D> whole = result.from(-lead);
    const Table<D> state = whole.primitive();
    problem_.eos().thermodynamics(lead + row.count + 1, state[0], state[D + 1],
                                  whole.thermodynamics());
  }

 private:
  /// Cells read before a row's first, which keeps the loads aligned.
  static constexpr std::ptrdiff_t lead = Pack::size;

  // NOLINTNEXTLINE(misc-no-recursion): once per axis at most.
  void read_primitive(const Stage& stage, const Row& row, GasRow<D> result) const {
    for (int axis = D - 1; axis > 0; --axis) {
      if (is_outside(box_, axis, row.first[axis])) {
        const int end = row.first[axis] < 0 ? 0 : 1;
        const Row inner = row.moved(axis, 1 - 2 * end);
        read_primitive(stage, inner, spare_[axis]);
        reflect(stage.time, axis, end, {inner.moved(0, -1).first, row.count + 2},
                spare_[axis].from(-1), result.from(-1));
        return;
      }
    }
    const std::size_t count = lead + row.count + 1;
    cells_.to_primitive(count, Table<D>::at(stage.input, row.slot(box_)).from(-lead),
                        result.from(-lead).primitive());
    if (driven_) {
      copy(count, Table<D>::at(sources_.drive(), row.slot(box_)).from(-lead),
           result.from(-lead).drive());
    }
    if (viscous_) {
      viscous_->evaluate(count, result.from(-lead).primitive(), result.from(-lead).viscous());
    }
    for (int end = 0; end < 2; ++end) {
      const int inner = end == 0 ? 0 : int(row.count) - 1;
      const int ghost = inner + 2 * end - 1;
      if (is_outside(box_, 0, row.first[0] + ghost)) {
        reflect(stage.time, 0, end, {row.moved(0, inner).first, 1}, result.from(inner), spare_[0]);
        for (int v = 0; v < D + 2; ++v) {
          result.primitive()[v][ghost] = spare_[0].primitive()[v][0];
          if (driven_) {
            result.drive()[v][ghost] = spare_[0].drive()[v][0];
          }
        }
        for (int v = 0; viscous_ && v < D + 3; ++v) {
          result.viscous()[v][ghost] = spare_[0].viscous()[v][0];
        }
      }
    }
  }

  static void copy(std::size_t count, Table<D> from, Table<D> to) {
    for_lanes(count, [=](std::size_t i) { to.set(i, from.get(i)); });
  }

  /// The ghosts of the cells of `row`, at one end of `axis`.
  void reflect(double time, int axis, int end, const Row& row, GasRow<D> inside,
               GasRow<D> ghosts) const {
    const BoundaryFaces faces = faces_of(time, axis, end, row);
    outside_.evaluate(faces, inside.primitive(), ghosts.primitive());
    if (viscous_) {
      viscous_->find_ghosts(faces, inside.primitive(), inside.viscous(), ghosts.viscous());
    }
    if (!driven_) {
      return;
    }
    copy(row.count, inside.drive(), ghosts.drive());
    In closed = walls_.closed(faces, inside.primitive());
    const double distance = (2 * end - 1) * box_.spacing[axis];
    const Table<D> drive = ghosts.drive();
    for_lanes(row.count, [&](std::size_t i) {
      const Pack weight = load(ghosts.primitive()[0], i) * load(drive[1 + axis], i) * distance;
      store(drive[0], i,
            load(drive[0], i) + Walls<D>::borne_share(faces, load(closed, i)) * weight);
    });
  }

  /// The ghost of a ghost gets the face of the nearest cell: a formula may not hold beyond that.
  BoundaryFaces faces_of(double time, int axis, int end, const Row& row) const {
    const auto within = [&](int along, int index) {
      return is_outside(box_, along, index) ? std::clamp(index, 0, box_.cells[along] - 1) : index;
    };
    Point normal;
    normal[axis] = 2 * end - 1;
    const Point offset = 0.5 * box_.spacing[axis] * normal;
    for (std::size_t k = 0; k < row.count; ++k) {
      store(centres_, k,
            offset + box_.centre(within(0, row.first[0] + int(k)), within(1, row.first[1]),
                                 row.first[2]));
    }
    for_lanes(row.count, [&](std::size_t i) {
      store(normals_, i, Vector<Pack>{normal.x, normal.y, normal.z});
    });
    return {&problem_.boundary(box_.boundary[axis][end]),
            {row.count, as_input(centres_), time},
            as_input(normals_)};
  }

  const Problem& problem_;
  const Box box_;
  const SampledSources& sources_;
  const bool driven_;
  CellStates<D> cells_;
  NeighboursOutside<D> outside_;
  std::optional<ViscousFields<D>> viscous_;
  Walls<D> walls_;
  GasRows<D> spare_{D, true, viscous_.has_value()};
  Columns columns_{6, column_length};
  Vector<Out> centres_ = columns_.take_vector();
  Vector<Out> normals_ = columns_.take_vector();
};

}  // namespace plenum::qgd
