#include "stencils.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace plenum::ader {
namespace {

/// Of noise in the means, as a root mean square over the cell.
constexpr double most_central_gain = 2;
constexpr double most_sector_gain = 10;

constexpr std::size_t most_known_fits = 2048;

using Member = Neighbourhood::Member;

/// Twice the square of the distance in the regular simplex, rounded so that equal ones compare so.
long long remoteness(const Member& member, int dimension) {
  double sum = 0;
  for (int k = 0; k <= dimension; ++k) {
    const double way = member.barycentric[k] - 1.0 / (dimension + 1);
    sum += way * way;
  }
  return std::llround(std::min(sum, 1e12) * 0x1p20);
}

/// Its edges are those at a corner, or from the middle of the opposite side the same reversed. In
/// their frame, each step of widening tilts every wall by 22.5 degrees.
struct Sector {
  int dimension;
  int corner;
  bool reverse;
  double tilt;  ///< The square of its sine.

  /// Up to a half space.
  static constexpr std::array tilts{0.0, 0.5 - 0.25 * std::numbers::sqrt2, 0.5};

  bool operator()(const Member& member) const {
    constexpr double on_wall = 1e-6;
    double least = HUGE_VAL;
    double sum = 0;
    double squares = 0;
    for (int k = 0; k <= dimension; ++k) {
      if (k != corner) {
        const double along =
            reverse ? 1.0 / dimension - member.barycentric[k] : member.barycentric[k];
        least = std::min(least, along);
        sum += along;
        squares += along * along;
      }
    }
    return least > -on_wall ||
           (sum > on_wall && least * least < tilt * squares + on_wall * on_wall);
  }
};

}  // namespace

int StencilOptions::depth(int dimension) const {
  // A sector is about a sixth of a disc or a thirtieth of a ball, and n layers hold about 1.5 n^2
  // triangles or 0.7 n^3 tetrahedra.
  const std::array layers{2.0 * cells, std::sqrt(5.0 * cells) + 1, std::cbrt(45.0 * cells)};
  return int(std::ceil(layers[dimension - 1]));
}

StencilOptions StencilOptions::of_wide(int dimension) const {
  const int count = coefficient_count(dimension, degree + 1);
  return {.degree = degree + 1, .cells = dimension == 1 ? count : 2 * count, .sectors = false};
}

StencilFinder::StencilFinder(const Mesh& mesh, std::span<const Index> neighbours,
                             const Thickness& thickness, const Basis& basis,
                             const StencilOptions& options, int depth)
    : thickness_(thickness), basis_(basis), options_(options), around_(mesh, neighbours, depth) {}

void StencilFinder::visit(Index cell) {
  if (known_.size() > most_known_fits) {
    known_.clear();
  }
  around_.visit(cell);
  sets_.clear();
}

CellStencils StencilFinder::find(Index cell) {
  visit(cell);
  CellStencils found;
  found.rows = thickness_.rows(around_);
  found.degree = std::min(options_.degree, Thickness::highest_degree(found.rows));
  while (found.degree > 0 && !add_central(found, found.degree)) {
    --found.degree;
  }
  for (int sector = 0;
       options_.sectors && found.degree > 0 && sector < 2 * (basis_.dimension() + 1); ++sector) {
    add_sector(found, sector / 2, sector % 2 == 1);
  }
  // Cells whose corners are numbered alike then agree in all their stencils, place by place.
  for (const Stencil& stencil : found.stencils) {
    found.signature.add(stencil.fit->signature);
  }
  return found;
}

void StencilFinder::add_wide(Index cell, CellStencils& stencils) {
  CellStencils found;
  found.degree = options_.degree;
  if (stencils.degree + 1 < found.degree ||
      Thickness::highest_degree(stencils.rows) < found.degree) {
    return;
  }
  visit(cell);
  if (add_central(found, found.degree)) {
    stencils.wide = std::move(found.stencils[0]);
    stencils.signature.add(stencils.wide->fit->signature);
  }
}

int StencilFinder::wanted_members(int degree) const {
  const int count = coefficient_count(basis_.dimension(), degree);
  return std::max(count, options_.cells * count / (basis_.size() + 1)) - 1;
}

/// By layers, and within the last by distance. The search passes through cells that are not
/// `within`.
template <class Within>
StencilFinder::Members StencilFinder::nearest(int degree, int wanted, const Within& within) {
  Members members;
  members.reserve(2 * std::size_t(wanted));
  for (int layer = 1; std::ssize(members) < wanted; ++layer) {
    const int first = around_.end_of(layer - 1);
    const int end = around_.end_of(layer);
    if (first == end) {
      break;
    }
    const std::size_t layer_start = members.size();
    for (int index = first; index < end; ++index) {
      if (within(around_.member(index))) {
        members.push_back(index);
      }
    }
    if (std::ssize(members) > wanted) {
      cut_layer(members, layer_start, degree, wanted);
      break;
    }
  }
  return members;
}

void StencilFinder::cut_layer(Members& members, std::size_t layer_start, int degree,
                              int wanted) const {
  std::vector<std::pair<long long, int>> layer;
  layer.reserve(members.size() - layer_start);
  for (std::size_t k = layer_start; k < members.size(); ++k) {
    layer.emplace_back(remoteness(around_.member(members[k]), basis_.dimension()), members[k]);
  }
  std::sort(layer.begin(), layer.end());
  const long long last = layer[wanted - 1 - layer_start].first;
  int nearer = int(layer_start);
  int as_near = nearer;
  for (std::size_t k = 0; k < layer.size(); ++k) {
    members[layer_start + k] = layer[k].second;
    nearer += layer[k].first < last ? 1 : 0;
    as_near += layer[k].first <= last ? 1 : 0;
  }
  const int least = std::max(coefficient_count(basis_.dimension(), degree), (4 * wanted + 4) / 5);
  members.resize(wanted - nearer <= as_near - wanted && nearer >= least ? nearer : as_near);
}

bool StencilFinder::add_central(CellStencils& found, int degree) {
  const int wanted = wanted_members(degree);
  for (const int count : {wanted, (3 * wanted + 1) / 2, 2 * wanted}) {
    if (add(found, nearest(degree, count, [](const Member& /*member*/) { return true; }))) {
      return true;
    }
  }
  return false;
}

void StencilFinder::add_sector(CellStencils& found, int corner, bool reverse) {
  const int wanted = wanted_members(found.degree);
  for (const double tilt : Sector::tilts) {
    const Members members =
        nearest(found.degree, wanted, Sector{basis_.dimension(), corner, reverse, tilt});
    if (5 * std::ssize(members) >= 4 * wanted && add(found, members)) {
      return;
    }
  }
}

/// Returns false if the stencil is singular. A duplicate is dropped.
bool StencilFinder::add(CellStencils& found, Members members) {
  std::vector<std::pair<Signature, int>> sorted;
  sorted.reserve(members.size());
  for (const int index : members) {
    sorted.emplace_back(around_.outline(index).signature, index);
  }
  std::sort(sorted.begin(), sorted.end(),
            [](const auto& a, const auto& b) { return a.first < b.first; });
  Signature set;
  Stencil stencil;
  stencil.members.reserve(members.size());
  for (std::size_t k = 0; k < members.size(); ++k) {
    set.add(sorted[k].first);
    members[k] = sorted[k].second;
    stencil.members.push_back(around_.member(members[k]).slot);
  }
  if (std::find(sets_.begin(), sets_.end(), set) != sets_.end()) {
    return true;
  }

  const bool is_central = found.stencils.empty();
  Signature signature = set;
  signature.add(2 * found.degree + (is_central ? 1 : 0));
  std::shared_ptr<const Fit>& known = known_[signature];
  if (!known) {
    Fit made = fit(members, found.degree, is_central);
    made.signature = signature;
    known = std::make_shared<const Fit>(std::move(made));
  }
  if (known->is_singular()) {
    return false;
  }
  stencil.fit = known;
  found.stencils.push_back(std::move(stencil));
  sets_.push_back(set);
  return true;
}

Fit StencilFinder::fit(const Members& members, int degree, bool is_central) {
  const int unknowns = coefficient_count(basis_.dimension(), degree) - 1;
  if (std::ssize(members) < unknowns) {
    return {};
  }
  simplices_.clear();
  for (const int index : members) {
    simplices_.push_back(around_.outline(index).corners);
  }
  Table matrix =
      bounded_inverse(basis_.means_over(simplices_, unknowns), basis_.from_monomials(),
                      basis_.monomial_norm(), is_central ? most_central_gain : most_sector_gain);
  Fit made;
  if (is_central) {
    made.central = std::move(matrix.entries);
  } else {
    made.sector.assign(matrix.entries.begin(), matrix.entries.end());
  }
  return made;
}

}  // namespace plenum::ader
