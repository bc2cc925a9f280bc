#include "skew.hpp"

#include <Eigen/Cholesky>
#include <Eigen/LU>

#include <plenum/numerics/quadrature.hpp>

namespace plenum::muscl {
namespace {

/// A correction's gain is what it makes of noise in the means, across the distance to a neighbour.
/// The correction fades in between the first of these and twice that. Above the second it is cut
/// back, which keeps the step stable, and spares thin curved cells, where a fit means little.
constexpr double least_gain = 0.01;
constexpr double most_gain = 0.5;

template <int N>
using Square = Eigen::Matrix<double, N, N>;

template <int D>
class SkewBuilder {
 public:
  SkewBuilder(const Mesh& mesh, fv::TileBuilder& builder, std::size_t lanes)
      : cells_(*mesh.cells()),
        unit_(mesh.extent() * mesh.extent()),
        builder_(builder),
        tile_(builder.tile()),
        lanes_(lanes) {}

  Skew build() {
    const CellRules rules(2);
    for (const Index slot : tile_.slots) {
      spreads_.push_back(spread_of(slot, rules));
    }
    for (std::size_t cell = 0; cell < tile_.reconstructed; ++cell) {
      noises_.push_back(noise_of(fits_.emplace_back(fit_of(cell))));
      biases_.push_back(fits_.back().empty() ? Error::Zero() : bias_of(cell));
    }
    Skew skew;
    if (!add_faces(skew)) {
      return {};
    }
    add_fits(skew);
    return skew;
  }

 private:
  static constexpr int terms = second_derivatives(D);

  using Way = Eigen::Matrix<double, D, 1>;
  using Products = Eigen::Matrix<double, terms, 1>;  ///< One number per product of two coordinates.
  using Error = Eigen::Matrix<double, D, terms>;

  struct Member {
    std::size_t cell;
    Products weight;
  };
  using Fit = std::vector<Member>;

  static Way way_of(const Point& vector) {
    return Eigen::Vector3d(vector.x, vector.y, vector.z).head<D>();
  }

  static Products products_of(const Way& way) {
    Products products;
    for (int a = 0, k = 0; a < D; ++a) {
      for (int b = 0; b <= a; ++b) {
        products[k++] = way[a] * way[b];
      }
    }
    return products;
  }

  Way between(const Point& from, std::size_t cell) const {
    return way_of(cells_.centres[tile_.slots[cell]] - from);
  }

  /// The cell's means of the products of the coordinates, counted from its centre.
  Products spread_of(Index slot, const CellRules& rules) const {
    const CellMap map(cells_, slot);
    const Point corner = cells_.nodes[cells_.corners(slot)[0]] - cells_.centres[slot];
    Products sum = Products::Zero();
    for (const auto& [position, weight] : rules.rule(map)) {
      sum += weight * map.jacobian(position) * products_of(way_of(corner + map.offset(position)));
    }
    return sum / cells_.volumes[slot];
  }

  /// The same, counted from any point.
  Products means_from(const Point& origin, std::size_t cell) const {
    return products_of(between(origin, cell)) + spreads_[cell];
  }

  std::span<const fv::Stencil::Member> neighbours_of(std::size_t cell) const {
    return builder_.stencil(cell).members().first(cells_.sides(tile_.slots[cell]).size());
  }

  /// Empty on a boundary.
  Fit fit_of(std::size_t cell) const {
    const auto neighbours = neighbours_of(cell);
    if (std::any_of(neighbours.begin(), neighbours.end(),
                    [](const auto& neighbour) { return neighbour.slot == no_index; })) {
      return {};
    }
    const Point& centre = cells_.centres[tile_.slots[cell]];
    Fit fit;
    Square<D> moments = Square<D>::Zero();
    for (const Index slot : fv::two_layers(cells_, tile_.slots[cell])) {
      const Way way = between(centre, fit.emplace_back(Member{builder_.local(slot), {}}).cell);
      moments += way * way.transpose();
    }
    // In this frame the members lie evenly about, however stretched the cells are.
    const Square<D> frame = moments.llt().matrixL().toDenseMatrix().inverse();
    const Square<terms> to_frame = products_in(frame);

    using Row = Eigen::Matrix<double, D + terms, 1>;
    std::vector<Row> rows;
    rows.reserve(fit.size());
    Square<D + terms> normal = Square<D + terms>::Zero();
    for (const Member& member : fit) {
      const Way way = frame * between(centre, member.cell);
      Row row;
      row.template head<D>() = way;
      row.template tail<terms>() = to_frame * (means_from(centre, member.cell) - spreads_[cell]);
      normal.noalias() += rows.emplace_back(row / way.squaredNorm()) * row.transpose();
    }
    // A second derivative that the members do not determine comes out as zero.
    constexpr double ridge = 1e-6;
    normal.diagonal().template tail<terms>().array() += ridge;
    const Eigen::Matrix<double, terms, D + terms> solution =
        to_frame.transpose().lazyProduct(normal.inverse().template bottomRows<terms>());
    for (std::size_t k = 0; k < fit.size(); ++k) {
      fit[k].weight = solution.lazyProduct(rows[k]);
    }
    return fit;
  }

  /// From the products of the coordinates to those in another frame.
  static Square<terms> products_in(const Square<D>& frame) {
    Square<terms> matrix;
    for (int a = 0, k = 0; a < D; ++a) {
      for (int b = 0; b <= a; ++b, ++k) {
        const Products own = products_of(frame.col(a));
        matrix.col(k) =
            a == b ? own
                   : products_of(frame.col(a) + frame.col(b)) - own - products_of(frame.col(b));
      }
    }
    return matrix;
  }

  /// The gradients of the products of the coordinates.
  static Error slopes_at(const Way& way) {
    Error slopes = Error::Zero();
    for (int a = 0, k = 0; a < D; ++a) {
      for (int b = 0; b <= a; ++b, ++k) {
        slopes(a, k) += way[b];
        slopes(b, k) += way[a];
      }
    }
    return slopes;
  }

  /// The errors of those, as the cell's stencil finds them.
  Error bias_of(std::size_t cell) const {
    const Point& centre = cells_.centres[tile_.slots[cell]];
    Error bias = Error::Zero();
    for (const fv::Stencil::Member& member : builder_.stencil(cell).members()) {
      bias.noalias() +=
          way_of(member.weight) *
          (means_from(centre, builder_.local(member.slot)) - spreads_[cell]).transpose();
    }
    return bias;
  }

  /// What `face_gradients` gives for the products of the coordinates about the face's centre, whose
  /// true gradients vanish there.
  Error error_of(const Face& face, const std::array<std::size_t, 2>& pair) const {
    Error mean = Error::Zero();
    for (const std::size_t cell : pair) {
      mean += 0.5 * (biases_[cell] + slopes_at(between(face.centre, cell)));
    }
    const Way span = way_of(cells_.centres[face.right] - cells_.centres[face.left]);
    const Way normal = way_of(face.normal);
    const Products rise = means_from(face.centre, pair[1]) - means_from(face.centre, pair[0]);
    return mean + normal / span.dot(normal) * (rise.transpose() - span.transpose() * mean);
  }

  /// The covariance of a fit, if each mean has unit noise of its own.
  static Square<terms> noise_of(const Fit& fit) {
    Square<terms> noise = Square<terms>::Zero();
    Products own = Products::Zero();
    for (const Member& member : fit) {
      noise.noalias() += member.weight * member.weight.transpose();
      own -= member.weight;
    }
    return noise + own * own.transpose();
  }

  /// A root mean square over the directions of the two cells' neighbours.
  double gain_of(const Error& error, const std::array<std::size_t, 2>& pair) const {
    Square<D> reach = Square<D>::Zero();
    double count = 0;
    for (const std::size_t cell : pair) {
      for (const fv::Stencil::Member& neighbour : neighbours_of(cell)) {
        reach += way_of(neighbour.distance) * way_of(neighbour.distance).transpose();
        ++count;
      }
    }
    const Error noise = error * (noises_[pair[0]] + noises_[pair[1]]);
    return std::sqrt(noise.cwiseProduct(reach * error).sum() / count);
  }

  /// The place of one lane's number in a list with `width` numbers per entry.
  std::size_t place(std::size_t entry, int width, int k) const {
    return (entry / lanes_ * width + k) * lanes_ + entry % lanes_;
  }

  /// Returns whether any is corrected.
  bool add_faces(Skew& skew) const {
    skew.offsets = Buffer(padded(tile_.face_count) * D);
    skew.errors.resize(skew.offsets.size() * terms);
    bool any = false;
    for (std::size_t f = 0; f < tile_.face_count; ++f) {
      const Face& face = cells_.faces[builder_.face_numbers()[f]];
      const std::array<std::size_t, 2> pair{tile_.means[0][f], tile_.means[1][f]};
      if (face.right == no_index || fits_[pair[0]].empty() || fits_[pair[1]].empty()) {
        continue;
      }
      const Error error = 0.5 * error_of(face, pair);
      const double gain = gain_of(error, pair);
      if (!(gain > least_gain)) {
        continue;
      }
      any = true;
      const double share = std::min({gain / least_gain - 1, 1.0, most_gain / gain});
      for (int k = 0; k < D * terms; ++k) {
        skew.errors[place(f, D * terms, k)] = float(share * error(k % D, k / D) / unit_);
      }
      const Point halfway = 0.5 * (cells_.centres[face.left] + cells_.centres[face.right]);
      builder_.set(skew.offsets, f, share * (face.centre - halfway));
    }
    return any;
  }

  void add_fits(Skew& skew) const {
    std::vector<Products> weights;
    for (std::size_t first = 0; first < tile_.reconstructed; first += lanes_) {
      std::size_t count = 0;
      for (std::size_t cell = first; cell < first + lanes_; ++cell) {
        count = std::max(count, fits_[cell].size());
      }
      skew.counts.push_back(count);
      for (std::size_t k = 0; k < count * lanes_; ++k) {
        const std::size_t cell = first + k % lanes_;
        const Fit& fit = fits_[cell];
        const Member member =
            k / lanes_ < fit.size() ? fit[k / lanes_] : Member{cell, Products::Zero()};
        skew.members.push_back(member.cell);
        weights.push_back(member.weight);
      }
    }
    skew.weights.resize(weights.size() * terms);
    for (std::size_t at = 0; at < weights.size(); ++at) {
      for (int k = 0; k < terms; ++k) {
        skew.weights[place(at, terms, k)] = float(unit_ * weights[at][k]);
      }
    }
  }

  const Cells& cells_;
  double unit_;
  fv::TileBuilder& builder_;
  const fv::MeshTile& tile_;
  std::size_t lanes_;
  std::vector<Products> spreads_;  ///< By cell of the tile.
  std::vector<Fit> fits_;
  std::vector<Square<terms>> noises_;
  std::vector<Error> biases_;
};

}  // namespace

Skew skew_of(const Mesh& mesh, fv::TileBuilder& builder, std::size_t lanes) {
  switch (mesh.dimension()) {
    case 1:
      return SkewBuilder<1>(mesh, builder, lanes).build();
    case 2:
      return SkewBuilder<2>(mesh, builder, lanes).build();
    default:
      return SkewBuilder<3>(mesh, builder, lanes).build();
  }
}

}  // namespace plenum::muscl
