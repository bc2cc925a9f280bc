// Boundary faces as the cells of a mesh, for an output plugin. The cells list no faces.
#pragma once

#include <algorithm>
#include <map>
#include <vector>

#include <plenum/mesh.hpp>

namespace plenum {

class SurfaceMesh final : public Mesh {
 public:
  /// Of the boundary of `whole`.
  explicit SurfaceMesh(const Mesh& whole) : whole_(whole) {}

  void add(const std::vector<Point>& corners, const Point& centre, double area) {
    constexpr Shape by_corners[] = {Shape::vertex, Shape::line, Shape::triangle,
                                    Shape::quadrilateral};
    cell_shapes_.push_back(by_corners[corners.size() - 1]);
    if (std::find(shapes_.begin(), shapes_.end(), cell_shapes_.back()) == shapes_.end()) {
      shapes_.push_back(cell_shapes_.back());
      std::sort(shapes_.begin(), shapes_.end());
    }
    for (const Point& corner : corners) {
      const auto [entry, is_new] =
          numbers_.try_emplace({corner.x, corner.y, corner.z}, Index(nodes_.size()));
      if (is_new) {
        nodes_.push_back(corner);
      }
      corners_.push_back(entry->second);
    }
    starts_.push_back(Index(corners_.size()));
    centres_.push_back(centre);
    areas_.push_back(area);
    no_sides_.push_back(0);
    cells_.centres = centres_;
    cells_.volumes = areas_;
    cells_.side_starts = no_sides_;
    cells_.nodes = nodes_;
    cells_.shapes = cell_shapes_;
    cells_.corner_nodes = corners_;
    cells_.corner_starts = starts_;
  }

  int dimension() const override { return whole_.dimension() - 1; }
  std::size_t cell_count() const override { return cell_shapes_.size(); }
  std::size_t slot_count() const override { return cell_count(); }
  const Box* box() const override { return nullptr; }
  const Cells* cells() const override { return &cells_; }
  std::span<const char* const> boundary_names() const override { return {}; }
  std::span<const Shape> shapes() const override { return shapes_; }
  double extent() const override { return whole_.extent(); }

 private:
  const Mesh& whole_;
  std::map<std::array<double, 3>, Index> numbers_;
  std::vector<Point> nodes_;
  std::vector<Shape> cell_shapes_;
  std::vector<Shape> shapes_;
  std::vector<Index> corners_;
  std::vector<Index> starts_{0};
  std::vector<Point> centres_;
  std::vector<double> areas_;
  std::vector<Index> no_sides_{0};
  Cells cells_;
};

}  // namespace plenum
