#include <algorithm>
#include <bit>
#include <limits>

#include <plenum/internal/dg/space.hpp>

namespace plenum::dg {
namespace {

/// The vectors of a cell's map, in the order of `map_product`.
std::array<Point, 7> map_terms(const Cells& cells, Index cell) {
  const ReferenceCell& reference = reference_cell(cells.shapes[cell]);
  const auto edge = [&, corners = cells.corners(cell)](int k) {
    return cells.nodes[corners[k]] - cells.nodes[corners[0]];
  };
  std::array<Point, 7> terms{};
  if (reference.corner_count == reference.dimension + 1) {
    for (int axis = 0; axis < reference.dimension; ++axis) {
      terms[axis] = edge(axis + 1);
    }
    return terms;
  }
  for (int term = 0; term < reference.corner_count - 1; ++term) {
    for (int k = 1; k < reference.corner_count; ++k) {
      double weight = 1;
      for (int axis = 0; axis < reference.dimension; ++axis) {
        const bool varies = (map_product(reference.dimension, term) >> axis & 1) != 0;
        weight *= varies ? 2 * reference.corners[k][axis] - 1 : 0.5;
      }
      terms[term] = terms[term] + weight * edge(k);
    }
  }
  return terms;
}

/// Up to the round-off in the nodes.
bool has_affine_map(const Cells& cells, Index cell) {
  const int dimension = reference_cell(cells.shapes[cell]).dimension;
  const std::array<Point, 7> terms = map_terms(cells, cell);
  for (int axis = 0; axis < dimension; ++axis) {
    double size = 0;
    for (const Index node : cells.corners(cell)) {
      size = std::max(size, std::abs(cells.nodes[node][axis]));
    }
    if (std::any_of(terms.begin() + dimension, terms.end(), [&](const Point& term) {
          return std::abs(term[axis]) > 4 * std::numeric_limits<double>::epsilon() * size;
        })) {
      return false;
    }
  }
  return true;
}

/// The sides' areas over the volume, were the whole cell as it is at this point.
double thinness(const CellMap& map, int dimension, const Point& reference) {
  const std::array<Point, 3> tangents = map.tangents(reference);
  double areas = 0;
  for (int axis = 0; axis < dimension; ++axis) {
    areas += norm(cross(tangents[(axis + 1) % 3], tangents[(axis + 2) % 3]));
  }
  return areas / map.jacobian(reference);
}

/// The host may want a deeper halo than the scheme does, whose further layers no stage fills.
std::size_t end_of_first_layer(const Mesh& mesh) {
  std::size_t end = mesh.cell_count();
  for (const Face& face : mesh.cells()->faces) {
    if (face.right != no_index && std::min(face.left, face.right) < mesh.cell_count()) {
      end = std::max<std::size_t>(end, std::max(face.left, face.right) + 1);
    }
  }
  return end;
}

}  // namespace

std::optional<Unfit> first_unfit_cell(const Mesh& mesh) {
  const Cells& cells = *mesh.cells();
  const Quadrature rule = gauss_rule(box_shape(mesh.dimension()), 2 * highest_degree);
  std::optional<Unfit> unfit;
  for (Index cell = 0; cell < mesh.cell_count(); ++cell) {
    const Shape shape = cells.shapes[cell];
    if (shape == Shape::prism || shape == Shape::pyramid) {
      return Unfit{Unfit::shape, cell};
    }
    if (!unfit && mesh.dimension() == 3 && shape != mesh.shapes()[0]) {
      unfit = {Unfit::mixed_faces, cell};
    }
    if (!unfit && !has_affine_map(cells, cell) &&
        std::any_of(rule.begin(), rule.end(),
                    [map = CellMap(cells, cell)](const QuadraturePoint& point) {
                      return !(map.jacobian(point.position) > 0);
                    })) {
      unfit = {Unfit::folded, cell};
    }
  }
  return unfit;
}

Space::Space(const Mesh& mesh, int degree, int variables, int extra, int lanes, bool with_halo)
    : mesh_(mesh), degree_(degree), shapes_(mesh.shapes()) {
  for (const Shape shape : shapes_) {
    elements_[std::size_t(shape)].emplace(shape, degree);
  }
  first_extra_ = std::size_t(variables) * largest().size;
  layout_ = {first_extra_ + extra, std::size_t(lanes)};
  make_bundles(with_halo);
  make_tasks(with_halo);
}

/// `size` counts the numbers of `geometry` that are taken.
void Space::add_bundles(Index block, std::size_t cell_count, std::vector<Bundle>& bundles,
                        std::size_t& size) const {
  const int dimension = mesh_.dimension();
  const std::size_t first = std::size_t(block) * lanes();
  for (const Shape shape : shapes_) {
    Bundle bundle{.block = block, .shape = shape, .geometry = size};
    for (int lane = 0; lane < lanes() && first + lane < cell_count; ++lane) {
      if (cells().shapes[first + lane] == shape) {
        bundle.lanes |= 1 << lane;
        // A constant sees only a cell's volume and its faces.
        bundle.affine |= degree_ == 0 || has_affine_map(cells(), first + lane) ? 1 << lane : 0;
      }
    }
    if (bundle.lanes != 0) {
      const int terms = bundle.is_affine() ? dimension : (1 << dimension) - 1;
      size += std::size_t(map_entries + terms * dimension) * lanes();
      bundles.push_back(bundle);
    }
  }
}

void Space::make_bundles(bool with_halo) {
  std::size_t size = 0;
  for (Index block = 0; std::size_t(block) * lanes() < mesh_.cell_count(); ++block) {
    add_bundles(block, mesh_.cell_count(), bundles_, size);
    uniform_.push_back(std::popcount(bundles_.back().affine) == lanes());
  }
  affine_.resize(uniform_.size());
  for (const Bundle& bundle : bundles_) {
    affine_[bundle.block] |= bundle.affine;
  }

  const auto owned_blocks = Index(mesh_.cell_count() / lanes());
  std::vector<Bundle> halo;
  const std::size_t end = with_halo ? end_of_first_layer(mesh_) : 0;
  for (Index block = owned_blocks; std::size_t(block) * lanes() < end; ++block) {
    add_bundles(block, end, halo, size);
  }
  geometry_ = Buffer(size);
  for (const std::vector<Bundle>* list : {&bundles_, &halo}) {
    for (const Bundle& bundle : *list) {
      for (int lane = 0; lane < lanes(); ++lane) {
        measure(bundle, lane);
      }
      if (with_halo && (list == &halo || bundle.block < owned_blocks)) {
        first_of_block_.resize(bundle.block + 1, Index(bundles_with_halo_.size()));
        bundles_with_halo_.push_back(bundle);
      }
    }
  }
}

void Space::measure(const Bundle& bundle, int lane) {
  const int dimension = mesh_.dimension();
  const Index slot = cell(bundle, lane);
  const auto entry = [&](int index) -> double& {
    return geometry(bundle)[std::size_t(index) * lanes() + lane];
  };
  entry(inverse_jacobian_entry) = reference_cell(bundle.shape).volume / cells().volumes[slot];

  // The thinnest part of a cell bounds the step.
  double pinch = 1;
  if (!bundle.is_affine()) {
    const CellMap map(cells(), slot);
    const double in_middle = thinness(map, dimension, element(bundle).middle);
    for (const QuadraturePoint& point : element(bundle).points) {
      pinch = std::max(pinch, thinness(map, dimension, point.position) / in_middle);
    }
  }
  // A trace can outweigh its polynomial less on a simplex than on a box, by this much (Warburton
  // and Hesthaven 2003, doi:10.1016/S0045-7825(03)00294-9). So one Courant number suits all shapes.
  const double relief =
      element(bundle).nodal ? 1 : double(degree_ + dimension) / (dimension * (degree_ + 1));
  entry(pace_entry) = pinch * relief / (2 * cells().volumes[slot]);

  const std::array<Point, 7> terms = map_terms(cells(), slot);
  for (int term = 0; term < (bundle.is_affine() ? dimension : (1 << dimension) - 1); ++term) {
    for (int axis = 0; axis < dimension; ++axis) {
      entry(map_entries + term * dimension + axis) = terms[term][axis];
    }
  }
}

/// A task repeats the faces on its rim, so it should be large; but threads need many. In a viscous
/// run it repeats the gradients of the cells around it too, which in 3D can outnumber its own.
void Space::make_tasks(bool with_halo) {
  const std::size_t wanted_tasks = with_halo && mesh_.dimension() == 3 ? 4 : 16;
  constexpr std::size_t fewest_values = 16384;
  constexpr std::size_t most_cells = 4096;
  const std::size_t cells_per_task =
      std::clamp(std::bit_floor(mesh_.cell_count() / wanted_tasks),
                 std::min(std::bit_ceil(fewest_values / layout_.values), most_cells), most_cells);
  const std::size_t blocks = cells_per_task / lanes();
  for (std::size_t b = 0; b < bundles_.size(); ++b) {
    if (bundles_[b].block / blocks == tasks_.size()) {
      tasks_.push_back({b, b});
    }
    ++tasks_.back().end;
  }
}

Neighbour Space::neighbour(Index cell, int side) const {
  const Index shared = face(cell, side);
  const Face& between = cells().faces[shared];
  if (between.right == no_index) {
    return {between.boundary, -1};
  }
  const Index slot = between.left == cell ? between.right : between.left;
  Neighbour beyond{slot, 0, cells().shapes[slot]};
  while (face(beyond.slot, beyond.side) != shared) {
    ++beyond.side;
  }
  return beyond;
}

}  // namespace plenum::dg
