#include "core/simulation/locator.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <tuple>

namespace plenum {
namespace {

constexpr std::size_t cells_per_leaf = 8;

/// How far the origin lies behind the plane through `on` with this normal, of any length.
double depth_behind(const Point& on, const Point& normal) { return dot(on, normal) / norm(normal); }

/// The origin's least distance inside the sides of a positively oriented simplex.
double triangle_depth(const Point& a, const Point& b, const Point& c) {
  const auto side = [](const Point& from, const Point& to) {
    return depth_behind(from, {to.y - from.y, from.x - to.x, 0});
  };
  return std::min({side(a, b), side(b, c), side(c, a)});
}

double tetrahedron_depth(const Point& a, const Point& b, const Point& c, const Point& d) {
  const auto side = [](const Point& p, const Point& q, const Point& r) {
    return depth_behind(p, cross(q - p, r - p));
  };
  return std::min({side(a, c, b), side(a, b, d), side(a, d, c), side(b, c, d)});
}

/// Not negative if the point is in the cell. The cell is cut into simplices around its centroid,
/// and a quadrilateral face around its middle, as its neighbour cuts it too: the planes of warped
/// faces would leave gaps.
double cell_depth(const Cells& cells, Index cell, const Point& point) {
  const Shape shape = cells.shapes[cell];
  const std::span<const Index> corners = cells.corners(cell);
  const auto at = [&](Index node) { return cells.nodes[node] - point; };
  const Point centre = cells.centres[cell] - point;
  if (shape == Shape::line) {
    return std::min(-at(corners[0]).x, at(corners[1]).x);
  }
  double depth = -BoundingBox::far;
  for (int number = 0; number < reference_cell(shape).side_count && depth < 0; ++number) {
    const auto [side_shape, side] = side_of(shape, corners, number);
    if (side_shape == Shape::line) {
      depth = std::max(depth, triangle_depth(centre, at(side[0]), at(side[1])));
    } else if (side_shape == Shape::triangle) {
      depth = std::max(depth, tetrahedron_depth(centre, at(side[0]), at(side[1]), at(side[2])));
    } else {
      const Point middle = 0.25 * (at(side[0]) + at(side[1]) + at(side[2]) + at(side[3]));
      for (int k = 0; k < 4; ++k) {
        depth =
            std::max(depth, tetrahedron_depth(centre, middle, at(side[k]), at(side[(k + 1) % 4])));
      }
    }
  }
  return depth;
}

}  // namespace

void BoundingBox::include(const BoundingBox& other) {
  for (int axis = 0; axis < 3; ++axis) {
    lower[axis] = std::min(lower[axis], other.lower[axis]);
    upper[axis] = std::max(upper[axis], other.upper[axis]);
  }
}

Locator::Locator(const Domain& mesh) : mesh_(mesh), dimension_(mesh.dimension()) {
  if (mesh.box() == nullptr) {
    const std::size_t leaves = std::bit_ceil((mesh.cell_count() - 1) / cells_per_leaf + 1);
    tree_.resize(2 * leaves);
    for (std::size_t cell = 0; cell < mesh.cell_count(); ++cell) {
      tree_[leaves + cell / cells_per_leaf].include(cell_bounds(cell));
    }
    for (std::size_t node = tree_.size() - 1; node > 1; --node) {
      tree_[node / 2].include(tree_[node]);
    }
  }
  // Mesh generators place nodes to about 1e-12 of the mesh's size.
  const double farthest = std::max(norm(bounds().lower), norm(bounds().upper));
  slack_ = 1e-10 * mesh.extent() + 8 * std::numeric_limits<double>::epsilon() * farthest;
}

BoundingBox Locator::cell_bounds(std::size_t cell) const {
  const Cells& cells = *mesh_.cells();
  BoundingBox result;
  for (const Index node : cells.corners(Index(cell))) {
    result.include({cells.nodes[node], cells.nodes[node]});
  }
  return result;
}

bool Locator::touches(const BoundingBox& bounds, const Point& point) const {
  for (int axis = 0; axis < dimension_; ++axis) {
    if (!(point[axis] >= bounds.lower[axis] - slack_ &&
          point[axis] <= bounds.upper[axis] + slack_)) {
      return false;
    }
  }
  return true;
}

void Locator::search(std::size_t node, const Point& point, Candidate& best) const {
  if (!touches(tree_[node], point)) {
    return;
  }
  const std::size_t leaves = tree_.size() / 2;
  if (node < leaves) {
    search(2 * node, point, best);
    search(2 * node + 1, point, best);
    return;
  }
  const std::size_t first = (node - leaves) * cells_per_leaf;
  const std::size_t end = std::min(first + cells_per_leaf, mesh_.cell_count());
  for (std::size_t cell = first; cell < end; ++cell) {
    if (touches(cell_bounds(cell), point)) {
      const double gap = std::max(0.0, -cell_depth(*mesh_.cells(), Index(cell), point));
      const auto number = double(mesh_.number(cell));
      if (gap < slack_ && std::tie(gap, number) < std::tie(best.gap, best.number)) {
        best = {cell, gap, number};
      }
    }
  }
}

Locator::Candidate Locator::best_candidate(const Point& point) const {
  const Box* box = mesh_.box();
  if (box == nullptr) {
    Candidate best;
    search(1, point, best);
    return best;
  }
  if (!within_bounds(point)) {
    return {};
  }
  std::size_t cell = 0;
  for (int axis = dimension_ - 1; axis >= 0; --axis) {
    const double place = (point[axis] - box->origin[axis]) / box->spacing[axis];
    const int index = int(std::clamp(place, 0.0, box->whole_cells[axis] - 1.0)) - box->first[axis];
    if (index < 0 || index >= box->cells[axis]) {
      return {};
    }
    cell = cell * box->cells[axis] + index;
  }
  return {cell, 0, double(mesh_.number(cell))};
}

// Newton's method from the middle. A step is halved until it brings the point closer, so the search
// ends at round-off, and stays finite at a corner where the Jacobian vanishes.
Point reference_position(const CellMap& map, const Point& position) {
  const ReferenceCell& cell = reference_cell(map.shape());
  Point reference;
  for (int corner = 0; corner < cell.corner_count; ++corner) {
    reference = reference + cell.corners[corner] / cell.corner_count;
  }
  const Point target = position - map.position({});
  const auto gap_at = [&](const Point& tried) {
    Point gap = target - map.offset(tried);
    for (int axis = cell.dimension; axis < 3; ++axis) {
      gap[axis] = 0;
    }
    return gap;
  };
  constexpr int most_tries = 100;
  double share = 1;
  for (int tries = 0; tries < most_tries && share > 1e-3; ++tries) {
    const Point gap = gap_at(reference);
    const auto [a, b, c] = map.tangents(reference);
    const Point step = Point{dot(gap, cross(b, c)), dot(gap, cross(c, a)), dot(gap, cross(a, b))} /
                       dot(a, cross(b, c));
    const bool is_closer = norm(gap_at(reference + share * step)) < norm(gap);
    reference = is_closer ? reference + share * step : reference;
    share = is_closer ? 1 : share / 2;
  }
  return reference;
}

}  // namespace plenum
