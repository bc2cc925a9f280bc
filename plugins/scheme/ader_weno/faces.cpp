#include "faces.hpp"

#include <algorithm>

namespace plenum::ader {
namespace {

std::size_t values_per_record(std::size_t variables, bool is_viscous) {
  return (is_viscous ? 5 : 3) * variables;
}

}  // namespace

double nearness_of(const Cells& cells, const Face& face) {
  const Point beyond = face.right == no_index ? face.centre : cells.centres[face.right];
  return 1 / dot(beyond - cells.centres[face.left], face.normal);
}

Faces::Faces(const Problem& problem, Host& host, const SpaceTime& tables)
    : sides_(problem.mesh().dimension() + 1),
      variables_(sides_ + 1),
      record_size_(values_per_record(variables_, problem.transport() != nullptr)),
      boundary_points_(tables.to_side_points[0].rows),
      boundary_values_(boundary_points_ *
                       (problem.transport() != nullptr ? 3 * variables_ - 2 : variables_)),
      uses_(problem.mesh().cell_count() * sides_) {
  const Mesh& mesh = problem.mesh();
  const std::span<const Face> faces = mesh.cells()->faces;
  std::vector<std::vector<Index>> groups(1 + mesh.boundary_names().size());
  for (Index face = 0; face < faces.size(); ++face) {
    if (std::min(faces[face].left, faces[face].right) < mesh.cell_count()) {
      groups[faces[face].boundary == no_index ? 0 : 1 + faces[face].boundary].push_back(face);
    }
  }
  std::size_t count = 0;
  for (const std::vector<Index>& group : groups) {
    count += (group.size() + lane_count - 1) / lane_count;
  }
  packs_.reserve(count);
  nearness_ = Buffer(problem.transport() != nullptr ? count * lane_count : 0);
  for (const std::vector<Index>& group : groups) {
    add_packs(mesh, group);
  }
  first_on_boundary_ = (groups[0].size() + lane_count - 1) / lane_count * lane_count;

  records_ = Buffer(records().layout.size(mesh.slot_count()), host);
  boundary_states_ = Buffer((count * lane_count - first_on_boundary_) * boundary_values_, host);
  fluxes_ = Buffer(count * lane_count * variables_, host);
  source_gains_ = Buffer(problem.source() != nullptr ? mesh.cell_count() * variables_ : 0, host);
}

double Faces::bytes_per_cell(int dimension, bool is_viscous) {
  const double state = (dimension + 2) * sizeof(double);
  const auto record = double(values_per_record(dimension + 2, is_viscous) * sizeof(double));
  const double face = state + double(sizeof(FacePack)) / lane_count + (is_viscous ? 8 : 0);
  return (dimension + 1) * (record + sizeof(Index) + 0.5 * face);
}

void Faces::add_packs(const Mesh& mesh, std::span<const Index> faces) {
  const Cells& cells = *mesh.cells();
  for (std::size_t first = 0; first < faces.size(); first += lane_count) {
    FacePack pack;
    for (int lane = 0; lane < lane_count; ++lane) {
      const Index index = faces[std::min(first + lane, faces.size() - 1)];
      const Face& face = cells.faces[index];
      const auto side_of = [&](Index slot, bool is_right) {
        const std::span<const Index> own = cells.sides(slot);
        const auto side =
            Index(slot * sides_ + (std::find(own.begin(), own.end(), index) - own.begin()));
        if (slot < mesh.cell_count() && first + lane < faces.size()) {
          uses_[side] = Index(2 * (packs_.size() * lane_count + lane) + (is_right ? 1 : 0));
        }
        return side;
      };
      pack.left[lane] = side_of(face.left, false);
      pack.right[lane] = face.right == no_index ? pack.left[lane] : side_of(face.right, true);
      for (int axis = 0; axis < 3; ++axis) {
        pack.normal[axis][lane] = face.normal[axis];
      }
      pack.area[lane] = face.area;
      pack.boundary = face.boundary;
      if (nearness_.size() > 0) {
        nearness_[packs_.size() * lane_count + lane] = nearness_of(cells, face);
      }
    }
    packs_.push_back(pack);
  }
}

}  // namespace plenum::ader
