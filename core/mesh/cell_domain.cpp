#include "core/mesh/cell_domain.hpp"

#include <numeric>

#include "core/mesh/geometry.hpp"
#include "core/mesh/halo.hpp"
#include "core/mesh/ordering.hpp"
#include "core/support/checksum.hpp"

namespace plenum {
namespace {

WholeMesh whole_of(const Tessellation& mesh) {
  const Bounds bounds(mesh.nodes);
  return {mesh.cells.size(), checksum_of(mesh.cells.nodes, checksum_of(mesh.nodes)), bounds.lower,
          bounds.upper};
}

std::vector<Shape> shapes_of(const Elements& cells) {
  std::vector<Shape> shapes;
  for (int shape = 0; shape < shape_count; ++shape) {
    if (std::find(cells.shapes.begin(), cells.shapes.end(), Shape(shape)) != cells.shapes.end()) {
      shapes.push_back(Shape(shape));
    }
  }
  return shapes;
}

std::vector<Index> cells_of(const MeshPart& part, const Tessellation& mesh) {
  std::vector<Index> cells;
  for (Index cell = 0; cell < part.owners.size(); ++cell) {
    if (part.owners[cell] == part.rank) {
      cells.push_back(cell);
    }
  }
  order_cells(mesh, cells);
  return cells;
}

/// Drops all other cells, and their nodes. The nodes that stay keep their order.
void keep_only(Tessellation& mesh, std::span<const Index> cells) {
  mesh.cells = mesh.cells.select(cells);
  std::vector<Index> numbers(mesh.nodes.size(), no_index);
  for (const Index node : mesh.cells.nodes) {
    numbers[node] = 0;
  }
  std::vector<Point> nodes;
  for (Index node = 0; node < numbers.size(); ++node) {
    if (numbers[node] != no_index) {
      numbers[node] = Index(nodes.size());
      nodes.push_back(mesh.nodes[node]);
    }
  }
  for (Index& node : mesh.cells.nodes) {
    node = numbers[node];
  }
  mesh.nodes = std::move(nodes);
}

/// Halo cells and their faces take the measures of their sources, so that images agree to the bit.
class CellDomain final : public Domain {
 public:
  CellDomain(Tessellation mesh, const Links& links, const Periodicity& periodicity, int halo_depth,
             const MeshPart& part)
      : mesh_(std::move(mesh)),
        whole_(whole_of(mesh_)),
        shapes_(shapes_of(mesh_.cells)),
        boundaries_(mesh_.names, periodicity.pairs),
        numbers_(cells_of(part, mesh_)) {
    const Halo halo(links, periodicity, halo_depth, numbers_);
    layer_ends_ = halo.layer_ends();
    measure_cells(halo, periodicity);
    link_halo(halo, part);
    make_faces(halo, links, periodicity);
    halo.add_cells_to(mesh_);
    mesh_.patches = {};
    if (!numbers_.empty()) {
      std::vector<Index> kept = numbers_;
      kept.resize(halo.slot_count());
      std::iota(kept.begin() + layer_ends_[0], kept.end(), Index(whole_.cell_count));
      keep_only(mesh_, kept);
    }
    const Elements& all = mesh_.cells;
    cells_ = {mesh_.nodes, all.shapes, volumes_,     centres_,   faces_,
              all.starts,  all.nodes,  side_starts_, side_faces_};
  }

  int dimension() const override { return mesh_.dimension; }
  std::size_t cell_count() const override { return layer_ends_[0]; }
  std::size_t slot_count() const override { return layer_ends_.back(); }
  const Box* box() const override { return nullptr; }
  const Cells* cells() const override { return &cells_; }
  std::span<const Shape> shapes() const override { return shapes_; }
  std::span<const char* const> boundary_names() const override { return boundaries_.names(); }
  std::span<const HaloCopy> halo_copies() const override { return copies_; }
  std::span<const HaloImport> halo_imports() const override { return imports_; }
  const WholeMesh& whole() const override { return whole_; }

  std::size_t slots_within(int layers) const override {
    return layer_ends_[std::min<std::size_t>(layers, layer_ends_.size() - 1)];
  }

  std::uint64_t number(std::size_t cell) const override {
    return numbers_.empty() ? cell : numbers_[cell];
  }

  std::vector<NumberedRun> owned_runs() const override {
    std::vector<NumberedRun> runs;
    for (Index cell = 0; cell < cell_count(); ++cell) {
      if (runs.empty() || runs.back().number + runs.back().count != number(cell)) {
        runs.push_back({number(cell), cell, 0});
      }
      ++runs.back().count;
    }
    std::sort(runs.begin(), runs.end(),
              [](const NumberedRun& a, const NumberedRun& b) { return a.number < b.number; });
    return runs;
  }

  std::optional<std::uint64_t> label(std::size_t slot) const override {
    const std::uint64_t tag = mesh_.cells.tags[slot];
    return tag == no_label ? std::nullopt : std::optional(tag);
  }

 private:
  void measure_cells(const Halo& halo, const Periodicity& periodicity) {
    volumes_.resize(halo.slot_count());
    centres_.resize(halo.slot_count());
    for (Index slot = 0; slot < halo.slot_count(); ++slot) {
      const auto [cell, shift] = halo.image(slot);
      const CellMap map(mesh_.cells.shapes[cell], mesh_.cells.corners(cell), mesh_.nodes);
      const auto [volume, centroid] = measure_cell(map);
      if (!(volume > 0)) {
        mesh_.refuse(cell, "is thinner than the gap between the periodic boundaries' nodes");
      }
      volumes_[slot] = volume;
      centres_[slot] = map.position({}) + centroid;
      if (slot >= layer_ends_[0]) {
        centres_[slot] = centres_[slot] + periodicity.translation(shift);
      }
    }
  }

  void link_halo(const Halo& halo, const MeshPart& part) {
    for (int layer = 1; layer < int(layer_ends_.size()); ++layer) {
      for (Index slot = layer_ends_[layer - 1]; slot < layer_ends_[layer]; ++slot) {
        const Index source = halo.image(slot).source;
        const Index from = halo.slot_of({source});
        if (from >= layer_ends_[0]) {
          imports_.push_back({part.owners[source], layer, {source, slot, 1}});
        } else if (!copies_.empty() && copies_.back().from + copies_.back().count == from &&
                   copies_.back().to + copies_.back().count == slot) {
          ++copies_.back().count;
        } else {
          copies_.push_back({from, slot, 1});
        }
      }
    }
  }

  /// A face is numbered when the first of its cells is met.
  void make_faces(const Halo& halo, const Links& links, const Periodicity& periodicity) {
    std::size_t lone_sides = 0;
    side_starts_.reserve(halo.slot_count() + 1);
    for (Index slot = 0; slot < halo.slot_count(); ++slot) {
      const int sides = reference_cell(mesh_.cells.shapes[halo.image(slot).source]).side_count;
      side_starts_.push_back(side_starts_.back() + sides);
      for (int side = 0; side < sides; ++side) {
        lone_sides += halo.neighbour(slot, side) == no_index ? 1 : 0;
      }
    }
    side_faces_.assign(side_starts_.back(), no_index);
    faces_.reserve((side_faces_.size() + lone_sides) / 2);
    for (Index slot = 0; slot < halo.slot_count(); ++slot) {
      for (int side = 0; side < int(side_starts_[slot + 1] - side_starts_[slot]); ++side) {
        if (side_faces_[side_starts_[slot] + side] != no_index) {
          continue;
        }
        const CellSide source{halo.image(slot).source, side};
        const Link& link = links[source];
        CellSide left{slot, side};
        CellSide right{halo.neighbour(slot, side), link.neighbour.side};
        side_faces_[side_starts_[slot] + side] = Index(faces_.size());
        if (right.cell != no_index) {
          side_faces_[side_starts_[right.cell] + right.side] = Index(faces_.size());
          if (link.neighbour < source) {  // The sources decide, so every image decides alike.
            std::swap(left, right);
          }
        }
        const Image image = halo.image(left.cell);
        Face face = measure_face({image.source, left.side});
        face.left = left.cell;
        face.right = right.cell;
        face.boundary = boundaries_.place_of(link.boundary);
        face.centre = face.centre + periodicity.translation(image.shift);
        faces_.push_back(face);
      }
    }
  }

  Face measure_face(const CellSide& at) const {
    const std::span<const Index> corners = mesh_.cells.corners(at.cell);
    const auto [area, centroid] =
        measure_side(mesh_.cells.shapes[at.cell], corners, at.side, mesh_.nodes);
    const double size = norm(area);
    return {.area = size, .normal = area / size, .centre = mesh_.nodes[corners[0]] + centroid};
  }

  Tessellation mesh_;
  WholeMesh whole_;
  std::vector<Shape> shapes_;
  OpenBoundaries boundaries_;
  std::vector<Index> numbers_;  ///< Of the owned cells; empty if all are owned.
  std::vector<Index> layer_ends_;
  std::vector<double> volumes_;
  std::vector<Point> centres_;
  std::vector<Face> faces_;
  std::vector<Index> side_starts_{0};
  std::vector<Index> side_faces_;
  std::vector<HaloCopy> copies_;
  std::vector<HaloImport> imports_;
  Cells cells_;
};

}  // namespace

std::unique_ptr<Domain> make_cell_domain(Tessellation mesh, const Links& links,
                                         const Periodicity& periodicity, int halo_depth,
                                         const MeshPart& part) {
  return std::make_unique<CellDomain>(std::move(mesh), links, periodicity, halo_depth, part);
}

}  // namespace plenum
