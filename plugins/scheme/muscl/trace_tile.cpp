#include "trace_tile.hpp"

namespace plenum::muscl {
namespace {

void add_cell_lists(const Mesh& mesh, TileBuilder& builder, bool with_volumes, TraceTile& result) {
  const MeshTile& tile = builder.tile();
  result.offsets = Buffer(tile.weights.size());
  builder.for_sides(tile.reconstructed,
                    [&](std::size_t cell, std::size_t side, std::size_t at, Index /*face*/) {
                      builder.set(result.offsets, at, builder.stencil(cell).to_face(side));
                    });
  result.leeways = Buffer(tile.reconstructed);
  result.relative_volumes = with_volumes ? Buffer(tile.reconstructed) : Buffer();
  for (std::size_t cell = 0; cell < tile.reconstructed; ++cell) {
    result.leeways[cell] = builder.stencil(cell).leeway();
    if (with_volumes) {
      const double size = std::pow(mesh.cells()->volumes[tile.slots[cell]], 1.0 / mesh.dimension());
      result.relative_volumes[cell] = std::pow(size / mesh.extent(), 3);
    }
  }
}

void add_face_lists(const Mesh& mesh, TileBuilder& builder, TraceTile& result) {
  const MeshTile& tile = builder.tile();
  result.side_normals = Buffer(tile.faces.size() * mesh.dimension());
  builder.for_sides(tile.count,
                    [&](std::size_t /*cell*/, std::size_t /*side*/, std::size_t at, Index face) {
                      builder.set(result.side_normals, at, mesh.cells()->faces[face].normal);
                    });
  for (const Index number : builder.face_numbers()) {
    const Face& face = mesh.cells()->faces[number];
    if (face.boundary != no_index) {
      result.on_boundary.emplace_back(result.traces[0].size(), number);
    }
    result.traces[0].push_back(builder.place_of(face.left, number));
    result.traces[1].push_back(face.right == no_index
                                   ? tile.neighbours.size() + builder.boundary_face(number)
                                   : builder.place_of(face.right, number));
  }
  for (std::vector<RecordIndex>& list : result.traces) {
    list.resize(padded(tile.face_count));
  }
}

Spans spans_of(const Mesh& mesh, TileBuilder& builder) {
  const MeshTile& tile = builder.tile();
  Spans spans{Buffer(padded(tile.face_count)), Buffer(tile.normals.size()), tile.means[1],
              Buffer(padded(tile.count))};
  builder.for_sides(tile.count,
                    [&](std::size_t cell, std::size_t side, std::size_t at, Index number) {
                      const Face& face = mesh.cells()->faces[number];
                      const Point& span = builder.stencil(cell).members()[side].distance;
                      const double nearness = 1 / std::abs(dot(span, face.normal));
                      const std::size_t own = tile.faces[at];
                      spans.nearness[own] = nearness;
                      builder.set(spans.leans, own, span / dot(span, face.normal));
                      spans.stiffness[cell] += std::abs(tile.scales[at]) * nearness;
                      if (face.right == no_index) {
                        spans.right_gradients[own] = cell;
                      }
                    });
  return spans;
}

}  // namespace

std::vector<TraceTile> trace_tiles(const Problem& problem, Host& host, bool with_volumes) {
  const Layers layers = problem.transport() != nullptr ? Layers::two : Layers::as_needed;
  return cut_into_tiles<TraceTile>(problem, host, Pack::size, layers, [&](TileBuilder& builder) {
    TraceTile result;
    add_cell_lists(problem.mesh(), builder, with_volumes, result);
    add_face_lists(problem.mesh(), builder, result);
    if (problem.transport() != nullptr) {
      result.spans = spans_of(problem.mesh(), builder);
      result.skew = skew_of(problem.mesh(), builder, Pack::size);
    }
    return result;
  });
}

}  // namespace plenum::muscl
