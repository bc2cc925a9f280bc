#include <limits>
#include <map>

#include <plenum/internal/fv/mesh_tile.hpp>

namespace plenum::fv {

TileBuilder::TileBuilder(const Problem& problem, std::size_t lanes, Layers layers, Index first,
                         std::size_t count)
    : problem_(problem),
      cells_(*problem.mesh().cells()),
      dimension_(problem.mesh().dimension()),
      width_(lanes) {
  tile_.count = count;
  local_.reserve(2 * count);
  for (Index slot = first; slot < first + count; ++slot) {
    add_cell(slot);
  }
  pad_cells();
  add_face_neighbours();
  tile_.reconstructed = tile_.slots.size();
  add_stencils(layers);
  count_sides();
  add_patches();
}

// A scheme may keep a record per side, and one more per boundary face.
bool TileBuilder::fits() const {
  return std::max(tile_.outside(tile_.boundary_faces),
                  tile_.neighbours.size() + tile_.boundary_faces) <=
         std::numeric_limits<RecordIndex>::max();
}

void TileBuilder::finish() {
  add_gradients();
  add_further_members();
  add_faces();
}

std::size_t TileBuilder::place_of(Index slot, Index number) const {
  const auto sides = cells_.sides(slot);
  return place(local_.at(slot), std::find(sides.begin(), sides.end(), number) - sides.begin());
}

void TileBuilder::set(const Buffer& list, std::size_t at, const Point& vector) const {
  for (int axis = 0; axis < dimension_; ++axis) {
    list[(at / width_ * dimension_ + axis) * width_ + at % width_] = vector[axis];
  }
}

void TileBuilder::add_cell(Index slot) {
  if (slot != no_index && local_.try_emplace(slot, tile_.slots.size()).second) {
    tile_.slots.push_back(slot);
  }
}

void TileBuilder::pad_cells() {
  tile_.slots.resize(padded(tile_.slots.size()), tile_.slots.front());
}

/// A padding lane has none.
std::span<const Index> TileBuilder::sides_of(std::size_t cell) const {
  const Index slot = tile_.slots[cell];
  return cell > 0 && slot == tile_.slots.front() ? std::span<const Index>() : cells_.sides(slot);
}

Index TileBuilder::across(std::size_t cell, const Face& face) const {
  return face.left == tile_.slots[cell] ? face.right : face.left;
}

void TileBuilder::add_face_neighbours() {
  for (std::size_t cell = 0; cell < tile_.count; ++cell) {
    for (const Index face : sides_of(cell)) {
      add_cell(across(cell, cells_.faces[face]));
    }
  }
  pad_cells();
}

void TileBuilder::add_stencils(Layers layers) {
  stencils_.reserve(tile_.reconstructed);
  for (std::size_t cell = 0; cell < tile_.reconstructed; ++cell) {
    for (const Stencil::Member& member :
         stencils_.emplace_back(problem_, tile_.slots[cell], &arena_).members()) {
      add_cell(member.slot);
    }
    if (layers == Layers::two) {
      for (const Index slot : two_layers(cells_, tile_.slots[cell])) {
        add_cell(slot);
      }
    }
  }
  pad_cells();
}

void TileBuilder::count_sides() {
  for (std::size_t first = 0; first < tile_.reconstructed; first += width_) {
    std::size_t sides = 0;
    for (std::size_t cell = first; cell < first + width_; ++cell) {
      sides = std::max(sides, sides_of(cell).size());
    }
    tile_.sides.push_back(sides);
    pack_starts_.push_back(tile_.neighbours.size());
    for (std::size_t k = 0; k < sides * width_; ++k) {
      tile_.neighbours.push_back(first + k % width_);  // A missing side sees the cell itself.
    }
  }
  pack_starts_.push_back(tile_.neighbours.size());
}

std::size_t TileBuilder::place(std::size_t cell, std::size_t side) const {
  return pack_starts_[cell / width_] + side * width_ + cell % width_;
}

void TileBuilder::add_patches() {
  struct Side {
    std::size_t cell;
    std::size_t place;
    Index face;
  };
  std::map<Index, std::vector<Side>> by_boundary;
  for_sides(tile_.reconstructed,
            [&](std::size_t cell, std::size_t /*side*/, std::size_t at, Index face) {
              if (cells_.faces[face].boundary != no_index) {
                by_boundary[cells_.faces[face].boundary].push_back({cell, at, face});
              }
            });
  for (const auto& [boundary, sides] : by_boundary) {
    for (std::size_t done = 0; done < sides.size(); done += batch_size) {
      Patch& patch = tile_.patches.emplace_back();
      patch.boundary = boundary;
      patch.count = std::min(batch_size, sides.size() - done);
      patch.first = tile_.boundary_faces;
      const std::size_t length = padded(patch.count);
      tile_.boundary_faces += length;
      patch.cells.resize(length);
      patch.sides.resize(length);
      patch.geometry = Buffer(6 * length);
      for (std::size_t k = 0; k < patch.count; ++k) {
        const Side& side = sides[done + k];
        patch.cells[k] = side.cell;
        patch.sides[k] = side.place;
        boundary_face_[side.face] = patch.first + k;
        for (int axis = 0; axis < 3; ++axis) {
          patch.geometry[axis * length + k] = cells_.faces[side.face].centre[axis];
          patch.geometry[(3 + axis) * length + k] = cells_.faces[side.face].normal[axis];
        }
      }
    }
  }
}

void TileBuilder::add_further_members() {
  std::vector<Point> weights;
  for (std::size_t first = 0; first < tile_.reconstructed; first += width_) {
    std::size_t count = 0;
    for (std::size_t cell = first; cell < first + width_; ++cell) {
      count = std::max(count, stencils_[cell].further_count());
    }
    tile_.further_counts.push_back(count);
    for (std::size_t k = 0; k < count * width_; ++k) {
      const std::size_t cell = first + k % width_;
      const Stencil& stencil = stencils_[cell];
      const Stencil::Member member = k / width_ < stencil.further_count()
                                         ? stencil.members().rbegin()[k / width_]
                                         : Stencil::Member{tile_.slots[cell]};
      tile_.further.push_back(local_.at(member.slot));
      weights.push_back(member.weight);
    }
  }
  tile_.further_weights = Buffer(weights.size() * dimension_);
  for (std::size_t at = 0; at < weights.size(); ++at) {
    set(tile_.further_weights, at, weights[at]);
  }
}

void TileBuilder::add_gradients() {
  tile_.weights = Buffer(tile_.neighbours.size() * dimension_);
  for_sides(tile_.reconstructed,
            [&](std::size_t cell, std::size_t side, std::size_t at, Index number) {
              const Face& face = cells_.faces[number];
              tile_.neighbours[at] = face.boundary != no_index ? tile_.ghost(boundary_face(number))
                                                               : local_.at(across(cell, face));
              set(tile_.weights, at, stencils_[cell].members()[side].weight);
            });
}

void TileBuilder::add_faces() {
  const std::size_t places = pack_starts_[padded(tile_.count) / width_];
  tile_.faces.resize(places);
  tile_.scales = Buffer(places);
  std::pmr::unordered_map<Index, std::size_t> local_face(places, &arena_);
  for_sides(tile_.count, [&](std::size_t cell, std::size_t /*side*/, std::size_t at, Index number) {
    const Face& face = cells_.faces[number];
    const auto [entry, is_new] = local_face.try_emplace(number, face_numbers_.size());
    if (is_new) {
      face_numbers_.push_back(number);
      tile_.means[0].push_back(local_.at(face.left));
      tile_.means[1].push_back(face.right == no_index ? tile_.outside(boundary_face(number))
                                                      : local_.at(face.right));
    }
    const Index slot = tile_.slots[cell];
    tile_.faces[at] = entry->second;
    tile_.scales[at] = (face.left == slot ? -face.area : face.area) / cells_.volumes[slot];
  });
  // A missing side points at the cell's first face, so that no NaN from afar meets its zero scale.
  for (std::size_t cell = 0; cell < tile_.count; ++cell) {
    for (std::size_t side = sides_of(cell).size(); side < tile_.sides[cell / width_]; ++side) {
      tile_.faces[place(cell, side)] = tile_.faces[place(cell, 0)];
    }
  }

  tile_.face_count = face_numbers_.size();
  tile_.normals = Buffer(padded(tile_.face_count) * dimension_);
  for (std::size_t k = 0; k < tile_.face_count; ++k) {
    set(tile_.normals, k, cells_.faces[face_numbers_[k]].normal);
  }
  for (std::vector<RecordIndex>& list : tile_.means) {
    list.resize(padded(tile_.face_count));
  }
}

}  // namespace plenum::fv
