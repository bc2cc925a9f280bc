#include <algorithm>
#include <numeric>
#include <tuple>
#include <unordered_map>
#include <unordered_set>

#include <plenum/internal/dg/face_plan.hpp>

namespace plenum::dg {
namespace {

struct CellSide {
  Index cell = no_index;
  int side = 0;
};

struct OpenFace {
  const Face* face = nullptr;
  CellSide left;
  CellSide right;
};

/// Where one lane of a gather comes from.
struct Origin {
  std::uint32_t item = no_index;
  std::uint8_t lane = 0;
  std::uint8_t order = 0;
  bool negated = false;
};

using Origins = std::array<Origin, batch_padding>;

class Planner {
 public:
  Planner(const Space& space, const Problem& problem, const Range& range)
      : space_(space),
        problem_(problem),
        lanes_(space.lanes()),
        first_cell_(space.bundles()[range.first].block * lanes_),
        fluxes_(std::size_t((space.bundles()[range.end - 1].block + 1) * lanes_ - first_cell_)) {
    // A group fills the lanes of its last pack better the larger it is, but should stay in the
    // cache.
    const std::size_t length = std::clamp<std::size_t>(512 / space.layout().values, 4, 16);
    for (std::size_t first = range.first; first < range.end; first += length) {
      add_group(space.bundles().subspan(first, std::min(length, range.end - first)));
    }
    share_items();
  }

  TaskPlan finish() && {
    plan_.moves.shrink_to_fit();
    plan_.geometry.shrink_to_fit();
    return std::move(plan_);
  }

 private:
  Origin* flux_of(const CellSide& at) {
    const Index place = at.cell - first_cell_;
    return at.cell >= first_cell_ && place < fluxes_.size() && at.cell < space_.mesh().cell_count()
               ? &fluxes_[place][at.side]
               : nullptr;
  }

  const Side& side_at(const CellSide& at) const {
    return space_.element(space_.cells().shapes[at.cell]).sides[at.side].side;
  }

  Element nodes_of(const CellSide& at) const {
    Element nodes{side_at(at).shape};
    for (std::size_t k = 0; k < nodes.corners().size(); ++k) {
      nodes.nodes[k] = space_.cells().corners(at.cell)[side_at(at).corners[k]];
    }
    return nodes;
  }

  std::uint8_t order_code(const CellSide& own, const CellSide& other) const {
    const Element from = nodes_of(own);
    const Element to = nodes_of(other);
    int code = 0;
    for (std::size_t k = 0; k < from.corners().size(); ++k) {
      code |= int(std::find(to.nodes.begin(), to.nodes.end(), from.nodes[k]) - to.nodes.begin())
              << 2 * k;
    }
    return std::uint8_t(code);
  }

  /// Sorted so that the lanes of a pack come from few items.
  std::vector<OpenFace> new_faces(std::span<const Bundle> group) {
    std::vector<OpenFace> faces;
    for (const Bundle& bundle : group) {
      for (int side = 0; side < space_.element(bundle).side_count(); ++side) {
        for (int lane = 0; lane < lanes_; ++lane) {
          const CellSide own{space_.cell(bundle, lane), side};
          if (flux_of(own)->item != no_index) {
            continue;
          }
          const Face& face = space_.cells().faces[space_.face(own.cell, side)];
          const Neighbour beyond = space_.neighbour(own.cell, side);
          const CellSide other = beyond.side < 0 ? own : CellSide{beyond.slot, beyond.side};
          faces.push_back(face.left == own.cell ? OpenFace{&face, own, other}
                                                : OpenFace{&face, other, own});
          for (Origin* flux : {flux_of(own), flux_of(other)}) {
            if (flux != nullptr) {
              flux->item = 0;
            }
          }
        }
      }
    }
    const auto rank = [&](const OpenFace& open) {
      const Index block = open.left.cell / lanes_;
      return std::tuple(open.face->boundary,
                        block < group.front().block || block > group.back().block, block,
                        open.left.side, open.left.cell);
    };
    std::sort(faces.begin(), faces.end(),
              [&](const OpenFace& a, const OpenFace& b) { return rank(a) < rank(b); });
    return faces;
  }

  void add_group(std::span<const Bundle> group) {
    const std::size_t packs_before = plan_.packs.size();
    const std::size_t blocks_before = plan_.blocks.size();
    const std::vector<OpenFace> faces = new_faces(group);
    for (auto first = faces.begin(); first != faces.end();) {
      const auto end = std::find_if(
          first, first + std::min<std::ptrdiff_t>(lanes_, faces.end() - first),
          [&](const OpenFace& open) { return open.face->boundary != first->face->boundary; });
      add_pack({first, end});
      first = end;
    }
    for (const Bundle& bundle : group) {
      for (int side = 0; side < space_.element(bundle).side_count(); ++side) {
        Origins origins;
        for (int lane = 0; lane < lanes_; ++lane) {
          origins[lane] = *flux_of({space_.cell(bundle, lane), side});
        }
        add_gather(origins);
      }
    }
    plan_.groups.push_back({std::uint32_t(plan_.packs.size() - packs_before),
                            std::uint32_t(group.size()),
                            std::uint32_t(plan_.blocks.size() - blocks_before)});
  }

  std::uint32_t new_item() {
    births_.push_back(plan_.moves.size());
    last_uses_.push_back(0);
    return std::uint32_t(births_.size() - 1);
  }

  static std::uint64_t key_of(const Trace& trace, int side) {
    return std::uint64_t(trace.block) << 8 | int(trace.shape) << 4 | side << 1 | int(trace.flat);
  }

  void add_trace(Trace trace, bool with_opposite) {
    if (traces_.contains(key_of(trace, trace.side))) {
      return;
    }
    traces_[key_of(trace, trace.side)] = trace.item = new_item();
    if (with_opposite && space_.element(trace.shape).nodal &&
        !traces_.contains(key_of(trace, trace.side ^ 1))) {
      traces_[key_of(trace, trace.side ^ 1)] = trace.opposite_item = new_item();
    }
    plan_.traces.push_back(trace);
    if (blocks_.insert(trace.block).second) {
      plan_.blocks.push_back(trace.block);
    }
  }

  /// Whether a face of this task lies on that side of some cell of the trace.
  bool is_needed(const Trace& trace, int side) {
    const std::size_t end =
        std::min(std::size_t(trace.block + 1) * lanes_, space_.mesh().slot_count());
    for (Index cell = trace.block * lanes_; cell < end; ++cell) {
      if (space_.cells().shapes[cell] == trace.shape) {
        const Face& face = space_.cells().faces[space_.face(cell, side)];
        if (flux_of({face.left}) != nullptr || flux_of({face.right}) != nullptr) {
          return true;
        }
      }
    }
    return false;
  }

  Origin trace_of(const CellSide& at, bool flat, std::uint8_t order) {
    Trace trace{.block = at.cell / lanes_,
                .shape = space_.cells().shapes[at.cell],
                .side = std::uint8_t(at.side),
                .flat = flat};
    const std::uint64_t key = key_of(trace, at.side);
    if (flat || problem_.transport() == nullptr) {
      add_trace(trace, !flat && flux_of(at) != nullptr);
    } else if (!traces_.contains(key)) {
      const FiniteElement& element = space_.element(trace.shape);
      for (int side = 0; side < element.side_count(); ++side) {
        trace.side = std::uint8_t(side);
        if (is_needed(trace, side)) {
          add_trace(trace, element.nodal && is_needed(trace, side ^ 1));
        }
      }
    }
    return {traces_[key], std::uint8_t(at.cell % lanes_), order};
  }

  /// Spare lanes repeat the last face.
  void add_pack(std::span<const OpenFace> faces) {
    FacePack pack{.boundary = faces[0].face->boundary};
    const bool flat = pack.boundary != no_index &&
                      problem_.boundary(pack.boundary).placement() == Placement::copied;
    const std::size_t traces_before = plan_.traces.size();
    Origins left;
    Origins right;
    for (int lane = 0; lane < lanes_; ++lane) {
      const OpenFace& open = faces[std::min<std::size_t>(lane, faces.size() - 1)];
      left[lane] = trace_of(open.left, false, order_code(open.left, open.left));
      right[lane] = trace_of(open.right, flat, order_code(open.left, open.right));
    }
    add_gather(left);
    add_gather(right);
    pack.new_traces = std::uint32_t(plan_.traces.size() - traces_before);
    pack.item = new_item();
    for (std::size_t lane = 0; lane < faces.size(); ++lane) {
      const OpenFace& open = faces[lane];
      if (Origin* flux = flux_of(open.right)) {
        *flux = {pack.item, std::uint8_t(lane), order_code(open.right, open.left), true};
      }
      if (Origin* flux = flux_of(open.left)) {
        *flux = {pack.item, std::uint8_t(lane), left[lane].order, false};
      }
    }
    pack.warped = add_geometry(faces);
    plan_.packs.push_back(pack);
  }

  void add_gather(const Origins& origins) {
    const auto first = std::ptrdiff_t(plan_.moves.size());
    for (int lane = 0; lane < lanes_; ++lane) {
      const Origin& origin = origins[lane];
      auto move = std::find_if(plan_.moves.begin() + first, plan_.moves.end(), [&](const Move& m) {
        return m.item == origin.item && m.order == origin.order;
      });
      if (move == plan_.moves.end()) {
        last_uses_[origin.item] = plan_.moves.size();
        move = plan_.moves.insert(move, {.item = origin.item, .order = origin.order});
      }
      move->from[lane] = origin.lane;
      move->lanes |= 1 << lane;
      move->negated |= origin.negated ? 1 << lane : 0;
    }
    plan_.moves.back().last = true;
  }

  /// A face's share of `TaskPlan::geometry`, with the two changes whether it is warped or not.
  std::vector<double> measures(const OpenFace& open) const {
    const int dimension = space_.mesh().dimension();
    const Element nodes = nodes_of(open.left);
    const Point origin = space_.cells().nodes[nodes.nodes[0]];
    const auto edge = [&](int k) { return space_.cells().nodes[nodes.nodes[k]] - origin; };
    std::array<Point, 3> vectors{open.face->normal};
    if (nodes.shape == Shape::quadrilateral) {
      const Point first = 0.5 * (edge(1) + (edge(2) - edge(3)));
      const Point second = 0.5 * (edge(3) + (edge(2) - edge(1)));
      const Point twist = std::copysign(1.0, dot(cross(first, second), open.face->normal)) *
                          (edge(2) - edge(1) - edge(3));
      vectors[1] = cross(first, twist);
      vectors[2] = cross(twist, second);
    }
    std::vector<double> numbers{open.face->area};
    for (const Point& vector : vectors) {
      for (int axis = 0; axis < dimension; ++axis) {
        numbers.push_back(vector[axis]);
      }
    }
    for (int axis = 0; axis < dimension && open.face->boundary != no_index; ++axis) {
      for (const QuadraturePoint& point : space_.largest().side_points) {
        const auto weights = corner_weights(nodes.shape, point.position);
        double offset = 0;
        for (std::size_t k = 1; k < nodes.corners().size(); ++k) {
          offset += weights[k] * edge(int(k))[axis];
        }
        numbers.push_back(origin[axis] + offset);
      }
    }
    return numbers;
  }

  /// Returns whether any face is warped, or is flat but no parallelogram.
  bool add_geometry(std::span<const OpenFace> faces) {
    const std::ptrdiff_t first_change = 1 + space_.mesh().dimension();
    const std::ptrdiff_t end_change = 1 + 3 * space_.mesh().dimension();
    std::vector<std::vector<double>> numbers;
    bool warped = false;
    for (const OpenFace& open : faces) {
      const auto own = numbers.emplace_back(measures(open)).begin();
      warped = warped || std::any_of(own + first_change, own + end_change, [&](double change) {
                 return std::abs(change) > 1e-15 * open.face->area;
               });
    }
    for (std::ptrdiff_t i = 0; i < std::ssize(numbers[0]); ++i) {
      for (int lane = 0; lane < lanes_ && (warped || i < first_change || i >= end_change); ++lane) {
        plan_.geometry.push_back(numbers[std::min<std::size_t>(lane, faces.size() - 1)][i]);
      }
    }
    return warped;
  }

  /// Gives each item the place that was vacated last, which is the likeliest to be in the cache.
  void share_items() {
    std::vector<std::uint32_t> places(births_.size());
    std::vector<std::uint32_t> vacant;
    std::uint32_t unborn = 0;
    for (std::size_t index = 0; index < plan_.moves.size(); ++index) {
      for (; unborn < births_.size() && births_[unborn] == index; ++unborn) {
        if (vacant.empty()) {
          vacant.push_back(plan_.items++);
        }
        places[unborn] = vacant.back();
        vacant.pop_back();
      }
      std::uint32_t& item = plan_.moves[index].item;
      if (last_uses_[item] == index) {
        vacant.push_back(places[item]);
      }
      item = places[item];
    }
    for (Trace& trace : plan_.traces) {
      trace.item = places[trace.item];
      if (trace.opposite_item != no_index) {
        trace.opposite_item = places[trace.opposite_item];
      }
    }
    for (FacePack& pack : plan_.packs) {
      pack.item = places[pack.item];
    }
  }

  const Space& space_;
  const Problem& problem_;
  int lanes_;
  Index first_cell_;
  std::vector<std::array<Origin, most_sides>> fluxes_;
  std::unordered_map<std::uint64_t, std::uint32_t> traces_;
  std::unordered_set<Index> blocks_;
  std::vector<std::size_t> births_;  ///< Of each item, counted in moves.
  std::vector<std::size_t> last_uses_;
  TaskPlan plan_;
};

}  // namespace

FacePlan::FacePlan(const Space& space, const Problem& problem, Host& host)
    : tasks_(space.tasks().size()) {
  match_points(space.largest());
  host.for_each(tasks_.size(), [&](std::size_t index, int /*thread*/) {
    tasks_[index] = Planner(space, problem, space.tasks()[index]).finish();
  });
}

void FacePlan::match_points(const FiniteElement& element) {
  const Shape shape = element.sides[0].side.shape;
  std::vector<int> places(reference_cell(shape).corner_count);
  std::iota(places.begin(), places.end(), 0);
  do {
    int code = 0;
    for (std::size_t k = 0; k < places.size(); ++k) {
      code |= places[k] << 2 * k;
    }
    for (int own = 0; own < element.side_point_count(); ++own) {
      const auto weights = corner_weights(shape, element.side_points[own].position);
      for (int other = 0; other < element.side_point_count(); ++other) {
        const auto others = corner_weights(shape, element.side_points[other].position);
        if (std::equal(places.begin(), places.end(), weights.begin(),
                       [&](int place, double weight) {
                         return std::abs(others[place] - weight) < 1e-9;
                       })) {
          orders_[code][own] = std::uint8_t(other);
        }
      }
    }
  } while (std::next_permutation(places.begin(), places.end()));
}

std::size_t FacePlan::most_items() const {
  std::size_t most = 0;
  for (const TaskPlan& plan : tasks_) {
    most = std::max<std::size_t>(most, plan.items);
  }
  return most;
}

}  // namespace plenum::dg
