// A general mesh, cut into tiles that a sweep can finish in cache.
//
// A tile numbers its own cells first, then their neighbours, whose gradients it computes again, and
// then the rest of the stencils of both. Consecutive cells form packs of the SIMD width. A pack has
// as many sides as its most-sided cell, and a side that a cell lacks has no weight.
#pragma once

#include <algorithm>
#include <memory_resource>
#include <unordered_map>
#include <vector>

#include <plenum/internal/fv/stencil.hpp>
#include <plenum/internal/fv/tile.hpp>
#include <plenum/internal/record_index.hpp>
#include <plenum/numerics/columns.hpp>
#include <plenum/scheme.hpp>

namespace plenum::fv {

/// At most a batch of faces on one boundary. The lists are padded.
struct Patch {
  Index boundary = 0;
  std::size_t count = 0;
  std::size_t first = 0;  ///< Its place among the tile's boundary faces; a padded number.
  std::vector<RecordIndex> cells;
  std::vector<RecordIndex> sides;  ///< Their places in `MeshTile::neighbours`.
  Buffer geometry;                 ///< Six columns: the faces' centres and normals.

  Vector<In> centres() const { return columns(0); }
  Vector<In> normals() const { return columns(3); }

 private:
  Vector<In> columns(std::size_t from) const {
    const auto column = [&](std::size_t k) { return geometry.data() + (from + k) * padded(count); };
    return {column(0), column(1), column(2)};
  }
};

/// Every list is in the order in which a sweep reads it, and interleaves the lanes of a pack.
struct MeshTile {
  std::size_t count = 0;          ///< Own cells.
  std::size_t reconstructed = 0;  ///< Own cells and their neighbours, each padded.
  std::vector<Index> slots;

  bool reads_halo(const Mesh& mesh) const {
    return *std::max_element(slots.begin(), slots.end()) >= mesh.cell_count();
  }

  // Records of means: the cells, then per boundary face a ghost, then per boundary face the state
  // outside it.
  std::vector<Patch> patches;
  std::size_t boundary_faces = 0;  ///< Padded.

  std::size_t ghost(std::size_t boundary_face) const { return slots.size() + boundary_face; }
  std::size_t outside(std::size_t boundary_face) const {
    return ghost(boundary_faces + boundary_face);
  }

  // Per pack of reconstructed cells and side.
  std::vector<std::uint8_t> sides;  ///< Per pack.
  std::vector<RecordIndex> neighbours;
  Buffer weights;  ///< Of the difference to the neighbour in the gradient, per axis.

  // Per pack of reconstructed cells and further member of their stencils.
  std::vector<std::uint8_t> further_counts;  ///< Per pack.
  std::vector<RecordIndex> further;
  Buffer further_weights;

  // Per face of the own cells.
  std::size_t face_count = 0;
  std::array<std::vector<RecordIndex>, 2> means;  ///< Left and right.
  Buffer normals;

  // Per pack of own cells and side.
  std::vector<RecordIndex> faces;
  Buffer scales;  ///< Area over volume, negative where the face's normal leaves the cell.
};

/// The cells that a tile holds around each reconstructed one: its stencil, or all of `two_layers`.
enum class Layers { as_needed, two };

/// Makes a tile, and tells a scheme what it needs to add lists of its own.
class TileBuilder {
 public:
  /// `lanes` is the width of the scheme's SIMD numbers.
  TileBuilder(const Problem& problem, std::size_t lanes, Layers layers, Index first,
              std::size_t count);

  /// False for cells so scattered that their records outnumber what a `RecordIndex` can count.
  bool fits() const;

  /// Fills the lists of a tile that fits.
  void finish();

  MeshTile& tile() { return tile_; }
  const Stencil& stencil(std::size_t cell) const { return stencils_[cell]; }

  /// The tile's number of the cell in this slot.
  std::size_t local(Index slot) const { return local_.at(slot); }

  /// The mesh's numbers of the tile's faces.
  const std::vector<Index>& face_numbers() const { return face_numbers_; }
  std::size_t boundary_face(Index number) const { return boundary_face_.at(number); }

  /// The place in `MeshTile::neighbours` of a face, as a side of the cell in this slot.
  std::size_t place_of(Index slot, Index number) const;

  /// Calls `visit(cell, side, place, face number)` for the first `count` cells.
  template <class Visit>
  void for_sides(std::size_t count, const Visit& visit) const {
    for (std::size_t cell = 0; cell < count; ++cell) {
      const auto sides = sides_of(cell);
      for (std::size_t side = 0; side < sides.size(); ++side) {
        visit(cell, side, place(cell, side), sides[side]);
      }
    }
  }

  /// Sets one lane's vector in a list of one pack per entry and axis.
  void set(const Buffer& list, std::size_t at, const Point& vector) const;

 private:
  void add_cell(Index slot);
  void pad_cells();
  std::span<const Index> sides_of(std::size_t cell) const;
  Index across(std::size_t cell, const Face& face) const;
  std::size_t place(std::size_t cell, std::size_t side) const;

  void add_face_neighbours();
  void add_stencils(Layers layers);
  void count_sides();
  void add_patches();
  void add_gradients();
  void add_further_members();
  void add_faces();

  const Problem& problem_;
  const Cells& cells_;
  int dimension_;
  std::size_t width_;
  MeshTile tile_;
  /// Small pieces from the heap would scatter among the finished tiles, and slow a large mesh down.
  std::pmr::monotonic_buffer_resource arena_;
  std::pmr::unordered_map<Index, std::size_t> local_{&arena_};
  std::pmr::unordered_map<Index, std::size_t> boundary_face_{&arena_};
  std::vector<std::size_t> pack_starts_;
  std::vector<Stencil> stencils_;
  std::vector<Index> face_numbers_;
};

namespace detail {

/// Adds the cells as one tile if they fit, and otherwise in halves. A batch of cells always fits.
template <class Tile, class Extend>
void add_tiles(const Problem& problem, std::size_t lanes, Layers layers, std::size_t first,
               std::size_t size, const Extend& extend, std::vector<Tile>& tiles) {
  const std::size_t cells = problem.mesh().cell_count();
  if (first >= cells) {
    return;
  }
  TileBuilder builder(problem, lanes, layers, first, std::min(size, cells - first));
  if (builder.fits()) {
    builder.finish();
    Tile& tile = tiles.emplace_back(extend(builder));
    static_cast<MeshTile&>(tile) = std::move(builder.tile());
  } else {
    add_tiles(problem, lanes, layers, first, size / 2, extend, tiles);
    add_tiles(problem, lanes, layers, first + size / 2, size / 2, extend, tiles);
  }
}

}  // namespace detail

/// `Tile` derives from `MeshTile`, and `extend(builder)` returns one with what it adds. Each tile
/// starts at a multiple of `batch_size`.
template <class Tile, class Extend>
std::vector<Tile> cut_into_tiles(const Problem& problem, Host& host, std::size_t lanes,
                                 Layers layers, const Extend& extend) {
  // Larger tiles repeat less work at their rims; these still fit in the second-level cache.
  constexpr std::size_t largest = 2048;
  std::vector<std::vector<Tile>> pieces((problem.mesh().cell_count() - 1) / largest + 1);
  host.for_each(pieces.size(), [&](std::size_t piece, int /*thread*/) {
    detail::add_tiles(problem, lanes, layers, piece * largest, largest, extend, pieces[piece]);
  });
  std::vector<Tile> tiles;
  for (auto& piece : pieces) {
    std::move(piece.begin(), piece.end(), std::back_inserter(tiles));
  }
  return tiles;
}

/// The largest `size(tile)`.
template <class Tile, class Size>
std::size_t largest_of(const std::vector<Tile>& tiles, const Size& size) {
  std::size_t result = 0;
  for (const Tile& tile : tiles) {
    result = std::max(result, size(tile));
  }
  return result;
}

}  // namespace plenum::fv
