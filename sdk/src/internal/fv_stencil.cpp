#include <algorithm>

#include <Eigen/Cholesky>

#include <plenum/internal/fv/stencil.hpp>

namespace plenum::fv {
namespace {

/// Face neighbours alone can make the scheme unstable, above all on tetrahedra: Haider, Croisille
/// and Courbet (2009), doi:10.1007/s00211-009-0242-6. So a cell whose traces are more sensitive
/// than a regular tetrahedron's, 0.75, gets a wider stencil. No regular mesh has the value below,
/// so round-off cannot part a cell from its periodic image.
constexpr double most_amplification = 0.7713;

Index across(const Face& face, Index cell) { return face.left == cell ? face.right : face.left; }

}  // namespace

std::vector<Index> two_layers(const Cells& cells, Index cell) {
  std::vector<Index> slots;
  slots.reserve(std::size_t{most_sides} * most_sides);
  const auto add_neighbours = [&](Index of) {
    for (const Index number : cells.sides(of)) {
      const Index slot = across(cells.faces[number], of);
      if (slot != no_index && slot != cell &&
          std::find(slots.begin(), slots.end(), slot) == slots.end()) {
        slots.push_back(slot);
      }
    }
  };
  add_neighbours(cell);
  for (std::size_t k = 0, first_layer = slots.size(); k < first_layer; ++k) {
    add_neighbours(slots[k]);
  }
  return slots;
}

Stencil::Stencil(const Problem& problem, Index cell, std::pmr::memory_resource* memory)
    : dimension_(problem.mesh().dimension()), members_(memory) {
  const Cells& cells = *problem.mesh().cells();
  members_.reserve(cells.sides(cell).size());
  for (const Index number : cells.sides(cell)) {
    const Face& face = cells.faces[number];
    const Point to_face = face.centre - cells.centres[cell];
    Member& member = members_.emplace_back(Member{across(face, cell)});
    if (face.boundary == no_index) {
      member.distance = cells.centres[member.slot] - cells.centres[cell];
    } else if (problem.boundary(face.boundary).placement() != Placement::on_face) {
      member.distance = 2 * dot(to_face, face.normal) * face.normal;
    } else {
      member.distance = 2 * to_face;
    }
    to_faces_[sides_++] = to_face;
  }
  // Nearness keeps the gradient accurate on stretched, curved cells; equal weights amplify least.
  find_weights(true);
  if (amplification() > most_amplification) {
    widen(cells, cell);
    find_weights(false);
  }
  for (const Index number : cells.sides(cell)) {
    const Face& face = cells.faces[number];
    if (face.boundary != no_index &&
        problem.boundary(face.boundary).placement() == Placement::copied) {
      flatten_towards(face.normal);
    }
  }
}

/// Where the outside copies the inside, a trace that differs from the mean feeds on itself. The
/// gradient along the face is harmless only if the face lies squarely before the cell.
void Stencil::flatten_towards(const Point& normal) {
  const bool is_square = std::all_of(members_.begin(), members_.end(), [&](const Member& member) {
    const double cosine = std::abs(dot(member.distance, normal)) / norm(member.distance);
    return cosine < 1e-3 || cosine > 1 - 1e-6;
  });
  for (Member& member : members_) {
    member.weight = is_square ? member.weight - dot(member.weight, normal) * normal : Point{};
  }
}

void Stencil::find_weights(bool by_nearness) {
  // An unused axis gets a one on the diagonal, and so no weight.
  Eigen::Matrix3d moments = Eigen::Matrix3d::Identity();
  moments.topLeftCorner(dimension_, dimension_).setZero();
  const auto weighed = [&](const Point& d) -> Eigen::Vector3d {
    return Eigen::Vector3d(d.x, d.y, d.z) / (by_nearness ? dot(d, d) : 1);
  };
  for (const Member& member : members_) {
    const Point& d = member.distance;
    moments += weighed(d) * Eigen::RowVector3d(d.x, d.y, d.z);
  }
  const Eigen::LDLT<Eigen::Matrix3d> factors(moments);
  for (Member& member : members_) {
    const Eigen::Vector3d weight = factors.solve(weighed(member.distance));
    member.weight = {weight.x(), weight.y(), weight.z()};
  }
}

/// The most that a trace can move, if no member differs from the cell by more than one.
double Stencil::amplification() const {
  double most = 0;
  for (int side = 0; side < sides_; ++side) {
    double sum = 0;
    for (const Member& member : members_) {
      sum += std::abs(dot(to_faces_[side], member.weight));
    }
    most = std::max(most, sum);
  }
  return most;
}

/// Adds the face neighbours of the face neighbours.
void Stencil::widen(const Cells& cells, Index cell) {
  const std::vector<Index> slots = two_layers(cells, cell);
  members_.reserve(slots.size() + sides_);
  for (const Index slot : slots) {
    const auto is_it = [slot](const Member& member) { return member.slot == slot; };
    if (std::none_of(members_.begin(), members_.begin() + sides_, is_it)) {
      members_.push_back({slot, cells.centres[slot] - cells.centres[cell]});
    }
  }
}

/// Of a gradient along the direction, or against it.
double Stencil::leeway_along(const Point& direction) const {
  std::array<double, 2> room{};
  std::array<double, 2> change{};
  const auto stretch = [&](std::array<double, 2>& range, const Point& vector) {
    range = {std::max(range[0], dot(direction, vector)),
             std::max(range[1], -dot(direction, vector))};
  };
  for (int side = 0; side < sides_; ++side) {
    stretch(room, members_[side].distance);
    stretch(change, to_faces_[side]);
  }
  return change[0] > 0 && change[1] > 0 ? std::min(room[0] / change[0], room[1] / change[1]) : 2;
}

// The tightest direction is normal to a facet of the hull, so to some line or plane through
// neighbours.
double Stencil::leeway() const {
  double least = std::min(2.0, leeway_along({1, 0, 0}));
  for (int a = 0; a < sides_ && dimension_ > 1; ++a) {
    for (int b = 0; b < a; ++b) {
      const Point edge = members_[b].distance - members_[a].distance;
      if (dimension_ == 2) {
        least = std::min(least, leeway_along(cross(edge, {0, 0, 1})));
      }
      for (int c = 0; c < b && dimension_ == 3; ++c) {
        least =
            std::min(least, leeway_along(cross(edge, members_[c].distance - members_[a].distance)));
      }
    }
  }
  return std::max(least, 1.0);
}

}  // namespace plenum::fv
