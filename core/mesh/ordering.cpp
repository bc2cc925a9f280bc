// Checkpoints number the cells in this order, so a change to it needs a new `checkpoint_format`,
// and the old order for old files.
#include "core/mesh/ordering.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <tuple>

#include <plenum/batch.hpp>

namespace plenum {
namespace {

struct Site {
  Point centre;
  Index cell;
};

/// The order is total, so the outcome does not depend on how the library selects.
template <int Axis>
void cut(std::span<Site> sites, std::size_t count) {
  const auto rank = [](const Site& site) {
    return std::tie(site.centre[Axis], site.centre[(Axis + 1) % 3], site.centre[(Axis + 2) % 3],
                    site.cell);
  };
  std::nth_element(sites.begin(), sites.begin() + count, sites.end(),
                   [&](const Site& a, const Site& b) { return rank(a) < rank(b); });
}

/// The greatest power of two that leaves a rest: of whole layers if the cells come in such, as a
/// box's do, and otherwise of cells. Either way, the cells that share a SIMD number stay together.
std::size_t first_share(std::span<const Site> sites, const Bounds& bounds) {
  const int axis = bounds.longest_axis();
  const double limit = bounds.lower[axis] + 1e-9 * (bounds.upper[axis] - bounds.lower[axis]);
  const std::size_t layer = std::count_if(
      sites.begin(), sites.end(), [&](const Site& site) { return site.centre[axis] <= limit; });
  const std::size_t in_layers = layer * std::bit_floor((sites.size() - 1) / layer);
  return in_layers > 0 && sites.size() % layer == 0 && in_layers % batch_padding == 0
             ? in_layers
             : std::bit_floor(sites.size() - 1);
}

/// A k-d tree, which cuts across the longest axis.
void bisect(std::span<Site> sites) {
  if (sites.size() < 2) {
    return;
  }
  Bounds bounds(sites.front().centre);
  for (const Site& site : sites) {
    bounds.include(site.centre);
  }
  const std::size_t count = first_share(sites, bounds);
  std::array{cut<0>, cut<1>, cut<2>}[bounds.longest_axis()](sites, count);
  bisect(sites.first(count));
  bisect(sites.subspan(count));
}

/// SIMD across cells needs neighbours in memory to have one shape. The ranges are short enough to
/// stay in cache, so the order within them costs little.
void group_by_shape(std::span<Index> order, std::span<const Shape> shapes) {
  constexpr std::size_t range = 128;
  const auto by_shape = [&](Index a, Index b) { return shapes[a] < shapes[b]; };
  for (std::size_t first = 0; first < order.size(); first += range) {
    const std::span<Index> cells = order.subspan(first, std::min(range, order.size() - first));
    if (!std::is_sorted(cells.begin(), cells.end(), by_shape)) {
      std::stable_sort(cells.begin(), cells.end(), by_shape);
    }
  }
}

}  // namespace

void order_cells(const Tessellation& mesh, std::span<Index> cells) {
  std::vector<Site> sites(cells.size());
  std::transform(cells.begin(), cells.end(), sites.begin(), [&](Index cell) {
    return Site{mesh.middle(mesh.cells.corners(cell)), cell};
  });
  bisect(sites);
  std::transform(sites.begin(), sites.end(), cells.begin(),
                 [](const Site& site) { return site.cell; });
  group_by_shape(cells, mesh.cells.shapes);
}

void renumber(Tessellation& mesh) {
  std::vector<Index> order(mesh.cells.size());
  std::iota(order.begin(), order.end(), 0);
  order_cells(mesh, order);
  mesh.cells = mesh.cells.select(order);

  std::vector<Index> numbers(mesh.nodes.size(), no_index);
  std::vector<Point> nodes;
  nodes.reserve(mesh.nodes.size());
  for (Index& node : mesh.cells.nodes) {
    if (numbers[node] == no_index) {
      numbers[node] = Index(nodes.size());
      nodes.push_back(mesh.nodes[node]);
    }
    node = numbers[node];
  }
  for (Index& node : mesh.patches.nodes) {
    node = numbers[node];
  }
  mesh.nodes = std::move(nodes);
}

}  // namespace plenum
