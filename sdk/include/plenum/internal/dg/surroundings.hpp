// What limiters and indicators see of the cells around a bundle.
#pragma once

#include <plenum/internal/dg/face_sweep.hpp>

namespace plenum::dg {

/// `Space::neighbour` of every lane of every bundle, looked up once.
class Neighbours {
 public:
  Neighbours(const Space& space, Host& host)
      : first_(space.bundles().data()),
        sides_(space.largest().side_count()),
        table_(space.bundles().size() * sides_) {
    host.for_each(space.tasks().size(), [&](std::size_t task, int /*thread*/) {
      for (std::size_t b = space.tasks()[task].first; b < space.tasks()[task].end; ++b) {
        for (int side = 0; side < space.element(first_[b]).side_count(); ++side) {
          for (int lane = 0; lane < lane_count; ++lane) {
            table_[b * sides_ + side][lane] = space.neighbour(space.cell(first_[b], lane), side);
          }
        }
      }
    });
  }

  const std::array<Neighbour, lane_count>& beyond(const Bundle& bundle, int side) const {
    return table_[(&bundle - first_) * sides_ + side];
  }

 private:
  const Bundle* first_;
  std::size_t sides_;
  std::vector<std::array<Neighbour, lane_count>> table_;
};

/// What a limiter reads of other cells, as they were before it changed any.
struct Unlimited {
  CellArray means;
  CellArray fits;  ///< Only for a limiter that blends.
};

/// How a neighbour's mean bears on the slope towards it.
template <int D>
struct Contrast {
  /// Times the state beyond less the cell's mean, the difference to the neighbour. It is 2 for a
  /// state that holds on the face, and otherwise 1.
  Pack stretch;
  /// For linear data, the change towards the side is `weight` times the difference, plus the slopes
  /// along the reference axes times `remainder`.
  Pack weight;
  Values<D> remainder;
};

/// One thread's. Each method speaks of the bundle that `map` visits, and is right for the `wanted`
/// lanes.
template <int D, class Equations>
class Surroundings {
 public:
  Surroundings(const Problem& problem, const Space& space, const Neighbours& neighbours,
               const BundleMap<D>& map, Equations& equations)
      : problem_(problem),
        space_(space),
        neighbours_(neighbours),
        map_(map),
        equations_(equations),
        ghost_(unknowns().count(), 1),
        states_(unknowns().count(), space.largest().side_point_count()),
        geometry_(6, space.largest().side_point_count()) {}

  const Unknowns<D, Equations::mixed>& unknowns() const { return equations_.unknowns(); }

  /// The traces beyond a side of `W` variables, `watched`, averaged over it.
  template <std::size_t W>
  Values<W> traces_beyond(int side, LaneSet wanted, const std::array<int, W>& watched,
                          const CellArray& state, Sheet own, double time) {
    Values<W> result = zeros<W>();
    const auto& beyond = neighbours_.beyond(map_.bundle(), side);
    for_each_source(beyond, wanted, [&](const Neighbour& source, LaneSet lanes) {
      Values<W> found = zeros<W>();
      if (source.side < 0) {
        trace(unknowns(), map_.element(), side, false, own, states_);
        find_ghost(side, source.slot, time);
        for (std::size_t w = 0; w < W; ++w) {
          found[w] = ghost_[watched[w]][0];
        }
      } else {
        const FiniteElement& element = space_.element(source.shape);
        const Sheet block{block_of(state, source.slot / lane_count).data,
                          std::size_t(element.size)};
        for (int m = 0; m < element.size; ++m) {
          for (std::size_t w = 0; w < W; ++w) {
            found[w] += element.side_means(source.side, m) * block[watched[w]][m];
          }
        }
        std::array<std::uint8_t, batch_padding> from{};
        for (int lane = 0; lane < lane_count; ++lane) {
          from[lane] = beyond[lane].slot % lane_count;
        }
        states_.set(0, found);
        for (std::size_t w = 0; w < W; ++w) {
          found[w] = Permutation(from.data())(states_[w], 0);
        }
      }
      for (std::size_t w = 0; w < W; ++w) {
        result[w] = select(mask_of(lanes), found[w], result[w]);
      }
    });
    return result;
  }

  /// `means` holds those of all slots, and `own` those of the bundle. Puts the state beyond the
  /// side into `other`.
  Contrast<D> contrast(int side, LaneSet wanted, const CellArray& means, Sheet own, double time,
                       Sheet other) {
    const auto& beyond = neighbours_.beyond(map_.bundle(), side);
    const Index first = map_.bundle().block * lane_count;
    std::array<const double*, lane_count> mean{};
    std::array<Point, lane_count> way;
    LaneSet ghosts = 0;
    for (int lane = 0; lane < lane_count; ++lane) {
      const Index cell = first + map_.bundle().lane_for(lane);
      const Index slot = beyond[lane].side < 0 ? cell : beyond[lane].slot;
      ghosts |= int(slot == cell) << lane;
      mean[lane] = &block_of(means, slot / lane_count).at(0, slot % lane_count);
      for (int axis = 0; axis < D; ++axis) {
        way[lane][axis] = space_.cells().centres[slot][axis] - space_.cells().centres[cell][axis];
      }
    }
    Contrast<D> result;
    result.stretch = 1.0;
    for (int v = 0; v < unknowns().count(); ++v) {
      other[v].set(0, by_lane([&](int lane) { return mean[lane][v * lane_count]; }));
    }
    Vector<Pack> apart{Pack(0.0), Pack(0.0), Pack(0.0)};
    for (int axis = 0; axis < D; ++axis) {
      apart[axis] = by_lane([&](int lane) { return way[lane][axis]; });
    }
    for_each_source(beyond, ghosts & wanted, [&](const Neighbour& source, LaneSet lanes) {
      add_ghosts(side, source.slot, mask_of(lanes), own, time, other, result.stretch, apart);
    });

    // In the reference cell, so that stretching changes nothing.
    const ElementSide& reference = map_.element().sides[side];
    const Metric<D> metric = map_.metric();
    const Pack per_jacobian = 1.0 / metric.jacobian;
    Vector<Pack> local;
    for (int axis = 0; axis < D; ++axis) {
      local[axis] = per_jacobian * dot_in<D>(metric.normals[axis], apart);
    }
    const double to_side = dot(reference.offset, reference.normal);
    result.weight = to_side / max(dot_in<D>(local, reference.normal), to_side);
    for (int axis = 0; axis < D; ++axis) {
      result.remainder[axis] = reference.offset[axis] - result.weight * local[axis];
    }
    return result;
  }

 private:
  /// Calls `body(neighbour, lanes)` for each boundary, and each side of a shape in a block.
  template <class Body>
  static void for_each_source(const std::array<Neighbour, lane_count>& beyond, LaneSet lanes,
                              const Body& body) {
    while (lanes != 0) {
      const Neighbour& source = beyond[__builtin_ctz(lanes)];
      const int shift = source.side < 0 ? 0 : __builtin_ctz(lane_count);
      int alike = 0;
      for (int lane = 0; lane < lane_count; ++lane) {
        const Neighbour& other = beyond[lane];
        alike |= (int(other.slot >> shift == source.slot >> shift) &
                  int(other.side == source.side) & int(other.shape == source.shape))
                 << lane;
      }
      body(source, LaneSet(alike & lanes));
      lanes &= ~alike;
    }
  }

  /// A ghost is the mirror image of the cell. A state that holds on the face is extrapolated to it.
  void add_ghosts(int side, Index boundary, const PackMask& lanes, Sheet own, double time,
                  Sheet other, Pack& stretch, Vector<Pack>& apart) {
    const FiniteElement& element = map_.element();
    for (int v = 0; v < unknowns().count(); ++v) {
      for (int p = 0; p < element.side_point_count(); ++p) {
        states_[v].set(p, own[v][0]);
      }
    }
    find_ghost(side, boundary, time);
    for (int v = 0; v < unknowns().count(); ++v) {
      write(other[v], 0, lanes, ghost_[v][0]);
    }
    const bool on_face = problem_.boundary(boundary).placement() == Placement::on_face;
    stretch = select(lanes, Pack(on_face ? 2.0 : 1.0), stretch);
    const Vector<Pack> to_side = map_.offset(element.middle + element.sides[side].offset);
    const Vector<Pack> normal = vector_at<D>(geometry_.from_row(3), 0);
    apart = select(lanes, Pack(2.0) * (on_face ? to_side : dot(to_side, normal) * normal), apart);
  }

  /// What a boundary makes of `states_`, averaged over the side. A state that is not finite is left
  /// to the fluxes, whose failure names the boundary.
  [[gnu::noinline]] void find_ghost(int side, Index boundary, double time) {
    const FiniteElement& element = map_.element();
    const ElementSide& reference = element.sides[side];
    const Vector<Pack> area = map_.metric(reference.offset).area(reference.normal);
    const Vector<Pack> middle = map_.middle();
    const std::size_t points = element.side_point_count();
    for (std::size_t p = 0; p < points; ++p) {
      set_vector<D>(geometry_, p, middle + map_.offset(reference.points[p]));
      set_vector<D>(geometry_.from_row(3), p, area / norm(area));
    }
    for (int v = 0; v < unknowns().count(); ++v) {
      ghost_[v].set(0, states_[v][0]);
    }
    equations_.outside(
        problem_.boundary(boundary),
        {points, geometry_, geometry_.from_row(3), time, problem_.transport() != nullptr}, states_);
    for (int v = 0; v < unknowns().count(); ++v) {
      Pack mean = 0.0;
      for (std::size_t p = 0; p < points; ++p) {
        mean += element.side_points[p].weight * states_[v][p];
      }
      write(ghost_[v], 0, xsimd::isfinite(mean), mean);
    }
  }

  const Problem& problem_;
  const Space& space_;
  const Neighbours& neighbours_;
  const BundleMap<D>& map_;
  Equations& equations_;
  Scratch ghost_;
  Scratch states_;
  Scratch geometry_;
};

}  // namespace plenum::dg
