#include "face_tile.hpp"

#include <plenum/numerics/face_frame.hpp>

namespace plenum::qgd {
namespace {

/// The least extent of a cell along the normal of one of its faces.
double thickness(const Cells& cells, Index cell) {
  double least = HUGE_VAL;
  for (const Index number : cells.sides(cell)) {
    const Face& face = cells.faces[number];
    double extent = 0;
    for (const Index node : cells.corners(cell)) {
      extent = std::max(extent, std::abs(dot(cells.nodes[node] - face.centre, face.normal)));
    }
    least = std::min(least, extent);
  }
  return least;
}

/// A boundary that copies lets waves in unchecked, and only the plain differences around its cells
/// damp them. So those are not corrected for skewness: no linear field meets such a boundary
/// anyway.
bool touches_copy(const Problem& problem, Index cell) {
  const Cells& cells = *problem.mesh().cells();
  return std::any_of(cells.sides(cell).begin(), cells.sides(cell).end(), [&](Index number) {
    const Index boundary = cells.faces[number].boundary;
    return boundary != no_index && problem.boundary(boundary).placement() == Placement::copied;
  });
}

/// The correction for skewness is a cross term too. So on a face whose centres lie far apart along
/// it, the step across falls to that of the slopes.
double step_share(const Point& offset, double side_step) {
  const double step = std::abs(offset.x);
  const double skewness = std::hypot(offset.y, offset.z) / step;
  return std::lerp(1.0, side_step / step, std::clamp(2 * skewness - 1, 0.0, 1.0));
}

Point in_frame(const Face& face, int dimension, const Point& vector) {
  return dimension == 3 ? FaceFrame<3, double>(face.normal).to_face(vector)
                        : FaceFrame<2, double>(face.normal).to_face(vector);
}

void add_faces(const Problem& problem, TileBuilder& builder, FaceTile& result) {
  const Cells& cells = *problem.mesh().cells();
  const int dimension = problem.mesh().dimension();
  const MeshTile& tile = builder.tile();
  std::vector<double> thicknesses(tile.reconstructed);
  for (std::size_t cell = 0; cell < tile.reconstructed; ++cell) {
    thicknesses[cell] = thickness(cells, tile.slots[cell]);
  }
  result.offsets = Buffer(tile.normals.size());
  result.side_steps = Buffer(padded(tile.face_count));
  result.step_shares = Buffer(padded(tile.face_count));
  result.to_faces = problem.source() != nullptr ? Buffer(tile.normals.size()) : Buffer();

  for (std::size_t k = 0; k < tile.face_count; ++k) {
    const Face& face = cells.faces[builder.face_numbers()[k]];
    const Point to_face = in_frame(face, dimension, face.centre - cells.centres[face.left]);
    Point offset{2 * to_face.x};
    double width = thicknesses[tile.means[0][k]];
    if (face.right != no_index) {
      offset = in_frame(face, dimension, cells.centres[face.right] - cells.centres[face.left]);
      width = std::min(width, thicknesses[tile.means[1][k]]);
    } else if (problem.boundary(face.boundary).placement() == Placement::on_face) {
      offset = to_face;
    }
    if (touches_copy(problem, face.left) ||
        (face.right != no_index && touches_copy(problem, face.right))) {
      offset = {offset.x};
    }
    builder.set(result.offsets, k, offset);
    const double side_step = std::min(std::abs(offset.x), width);
    result.step_shares[k] = step_share(offset, side_step);
    result.side_steps[k] = side_step / result.step_shares[k];
    if (problem.source() != nullptr) {
      builder.set(result.to_faces, k, to_face);
    }
  }
}

/// From the left centre to the right one, or to where `Stencil` has the ghost.
Point span_of(const Problem& problem, const Face& face) {
  const Cells& cells = *problem.mesh().cells();
  if (face.right != no_index) {
    return cells.centres[face.right] - cells.centres[face.left];
  }
  const Point doubled = 2 * (face.centre - cells.centres[face.left]);
  return problem.boundary(face.boundary).placement() == Placement::on_face
             ? doubled
             : dot(doubled, face.normal) * face.normal;
}

void add_viscous_lists(const Problem& problem, TileBuilder& builder, FaceTile& result) {
  const Cells& cells = *problem.mesh().cells();
  const MeshTile& tile = builder.tile();
  result.spans = Buffer(tile.normals.size());
  for (std::size_t k = 0; k < tile.face_count; ++k) {
    builder.set(result.spans, k, span_of(problem, cells.faces[builder.face_numbers()[k]]));
  }
  result.conductances = Buffer(padded(tile.count));
  builder.for_sides(tile.count,
                    [&](std::size_t cell, std::size_t /*side*/, std::size_t at, Index number) {
                      const Face& face = cells.faces[number];
                      result.conductances[cell] +=
                          std::abs(tile.scales[at] / dot(span_of(problem, face), face.normal));
                    });
}

}  // namespace

std::vector<FaceTile> face_tiles(const Problem& problem, Host& host) {
  return cut_into_tiles<FaceTile>(
      problem, host, Pack::size, Layers::as_needed, [&](TileBuilder& builder) {
        const MeshTile& tile = builder.tile();
        FaceTile result;
        result.inverse_widths = Buffer(padded(tile.count));
        builder.for_sides(tile.count, [&](std::size_t cell, std::size_t /*side*/, std::size_t at,
                                          Index /*face*/) {
          result.inverse_widths[cell] =
              std::max(result.inverse_widths[cell], std::abs(tile.scales[at]));
        });
        add_faces(problem, builder, result);
        if (problem.transport() != nullptr) {
          add_viscous_lists(problem, builder, result);
        }
        return result;
      });
}

}  // namespace plenum::qgd
