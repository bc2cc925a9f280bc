#include "bundles.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace plenum::ader {
namespace {

int most_sectors(int dimension, const StencilOptions& options) {
  return options.sectors ? (dimension == 1 ? 2 : 2 * (dimension + 1)) : 0;
}

/// The share of a sample of cells whose surroundings lie as no other's do.
double irregular_share(const Mesh& mesh, int depth) {
  const std::vector<Index> neighbours = face_neighbours(mesh);
  Neighbourhood around(mesh, neighbours, depth);
  const std::size_t count = std::min<std::size_t>(mesh.cell_count(), 2048);
  std::map<Signature, int> seen;
  for (std::size_t k = 0; k < count; ++k) {
    around.visit(Index(k * mesh.cell_count() / count));
    Signature signature;
    for (int index = 1, end = around.end_of(depth); index < end; ++index) {
      for (const double coordinate : around.member(index).barycentric) {
        signature.add(std::llround(0x1p30 * coordinate));
      }
    }
    ++seen[signature];
  }
  return double(std::count_if(seen.begin(), seen.end(),
                              [](const auto& entry) { return entry.second == 1; })) /
         double(count);
}

/// Those that have a twin come first, by shape. The others keep their order.
std::vector<Index> alike_together(const std::vector<CellStencils>& range) {
  std::map<Signature, int> counts;
  for (const CellStencils& cell : range) {
    ++counts[cell.signature];
  }
  std::vector<Index> order(range.size());
  std::iota(order.begin(), order.end(), 0);
  const auto single = std::stable_partition(
      order.begin(), order.end(), [&](Index k) { return counts[range[k].signature] > 1; });
  std::stable_sort(order.begin(), single,
                   [&](Index a, Index b) { return range[a].signature < range[b].signature; });
  return order;
}

template <class Number>
void interleave(const std::vector<Number>& entries, int lane, ByLane<Number>* matrix) {
  for (std::size_t i = 0; i < entries.size(); ++i) {
    matrix[i][lane] = entries[i];
  }
}

}  // namespace

double Bundles::least_bytes_per_cell(int dimension, const StencilOptions& options) {
  return 0.8 * (1 + most_sectors(dimension, options)) * (options.cells - 1) * sizeof(Index);
}

double Bundles::estimated_bytes(const Mesh& mesh, const StencilOptions& options) {
  const int sectors = most_sectors(mesh.dimension(), options);
  const double members = options.cells - 1;
  const double rows = coefficient_count(mesh.dimension(), options.degree) - 1;
  double own =
      (1 + sectors) * (members * sizeof(Index) + double(sizeof(BundleStencil)) / lane_count) +
      double(sizeof(Bundle)) / lane_count;
  double matrices = members * rows * double(sizeof(double) + sectors * sizeof(float));
  if (options.wide) {
    const StencilOptions wide = options.of_wide(mesh.dimension());
    own += (wide.cells - 1.0) * sizeof(Index);
    matrices += (wide.cells - 1.0) * (coefficient_count(mesh.dimension(), wide.degree) - 1) *
                sizeof(double);
  }
  return double(mesh.cell_count()) *
         (own + irregular_share(mesh, 2 * options.depth(mesh.dimension()) / 3) * matrices);
}

void* Bundles::Arena::take_bytes(std::size_t bytes) {
  constexpr std::size_t largest_chunk = std::size_t{1} << 21U;
  const std::size_t size = padded((bytes + sizeof(double) - 1) / sizeof(double));
  if (chunks_.empty() || used_ + size > chunks_.back().size()) {
    const std::size_t next =
        chunks_.empty() ? 4096 : std::min(4 * chunks_.back().size(), largest_chunk);
    chunks_.emplace_back(std::max(size, next));
    used_ = 0;
  }
  used_ += size;
  return chunks_.back().data() + (used_ - size);
}

Bundles::Bundles(const Problem& problem, Host& host, const Basis& basis, const Basis* wide_basis,
                 const StencilOptions& options)
    : places_(problem.mesh().cell_count()),
      degrees_(places_.size()),
      rows_around_(places_.size()),
      arenas_(host.threads()) {
  const Mesh& mesh = problem.mesh();
  bundles_.resize((mesh.cell_count() + lane_count - 1) / lane_count);
  const std::vector<Index> neighbours = face_neighbours(mesh);
  const Thickness thickness(problem, neighbours, options.degree + (options.wide ? 1 : 0));
  const int depth = options.depth(mesh.dimension());
  const auto finders_of = [&](const Basis& own_basis, const StencilOptions& own_options) {
    return std::vector(host.threads(),
                       StencilFinder(mesh, neighbours, thickness, own_basis, own_options, depth));
  };
  std::vector<StencilFinder> finders = finders_of(basis, options);
  std::vector<StencilFinder> wide_finders;
  if (wide_basis != nullptr) {
    wide_finders = finders_of(*wide_basis, options.of_wide(mesh.dimension()));
  }
  SharedMatrices shared;
  host.for_each(
      (mesh.cell_count() + range_length - 1) / range_length, [&](std::size_t range, int thread) {
        add_range(mesh, Index(range * range_length), finders[thread],
                  wide_finders.empty() ? nullptr : &wide_finders[thread], arenas_[thread], shared);
      });
  for (const Bundle& bundle : bundles_) {
    longest_stencil_ = std::max(longest_stencil_, bundle.wide.size);
    for (const BundleStencil& stencil : bundle.stencils) {
      longest_stencil_ = std::max(longest_stencil_, stencil.size);
    }
  }
}

void Bundles::add_range(const Mesh& mesh, Index first, StencilFinder& finder,
                        StencilFinder* wide_finder, Arena& arena, SharedMatrices& shared) {
  std::vector<CellStencils> range(std::min(range_length, mesh.cell_count() - first));
  for (Index k = 0; k < range.size(); ++k) {
    range[k] = finder.find(first + k);
    if (wide_finder != nullptr) {
      wide_finder->add_wide(first + k, range[k]);
    }
    degrees_[first + k] = std::uint8_t(range[k].degree);
    rows_around_[first + k] = std::uint8_t(range[k].rows);
  }
  const std::vector<Index> order = alike_together(range);
  for (std::size_t start = 0; start < order.size(); start += lane_count) {
    Bundle& bundle = bundles_[(first + start) / lane_count];
    std::size_t count = 1;
    for (int lane = 0; lane < lane_count; ++lane) {
      const Index cell = first + order[std::min(start + lane, order.size() - 1)];
      bundle.cells[lane] = cell;
      if (start + lane < order.size()) {
        bundle.lanes |= 1 << lane;
        places_[cell] = Index(first + start + lane);
      }
      const std::array<Point, 3> gradients = reference_gradients(*mesh.cells(), cell);
      for (int entry = 0; entry < 9; ++entry) {
        bundle.gradients[entry / 3][entry % 3][lane] = gradients[entry / 3][entry % 3];
      }
      count = std::max(count, range[cell - first].stencils.size());
    }
    auto* packed = arena.take<BundleStencil>(count);
    for (std::size_t k = 0; k < count; ++k) {
      ByLane<const Stencil*> stencils{};
      for (int lane = 0; lane < lane_count; ++lane) {
        const std::vector<Stencil>& own = range[bundle.cells[lane] - first].stencils;
        stencils[lane] = k < own.size() ? &own[k] : nullptr;
      }
      packed[k] = pack(bundle, stencils, finder.coefficients(), k == 0, arena, shared);
    }
    packed[0].present = all_lanes;  // A cell of degree 0 has a central stencil without members.
    bundle.stencils = {packed, count};
    ByLane<const Stencil*> wide{};
    for (int lane = 0; lane < lane_count; ++lane) {
      const std::optional<Stencil>& own = range[bundle.cells[lane] - first].wide;
      wide[lane] = own ? &*own : nullptr;
    }
    if (wide != ByLane<const Stencil*>{}) {
      bundle.wide = pack(bundle, wide, wide_finder->coefficients(), true, arena, shared);
    }
  }
}

BundleStencil Bundles::pack(const Bundle& bundle, const ByLane<const Stencil*>& stencils, int rows,
                            bool is_central, Arena& arena, SharedMatrices& shared) {
  BundleStencil packed{.size = 1};
  Signature signature;
  for (int lane = 0; lane < lane_count; ++lane) {
    signature.add(stencils[lane] != nullptr ? stencils[lane]->fit->signature : Signature{});
    if (stencils[lane] != nullptr) {
      packed.size = std::max(packed.size, int(stencils[lane]->members.size()));
      packed.present |= 1 << lane;
    }
  }
  auto* members = arena.take<ByLane<Index>>(packed.size);
  std::fill_n(members, packed.size, bundle.cells);
  packed.members = members;

  void* fresh = nullptr;
  {
    const std::scoped_lock lock(shared.mutex);
    const void*& place = shared.places[signature];
    if (place == nullptr) {
      const std::size_t entries = std::size_t(packed.size) * rows;
      place = fresh = is_central ? static_cast<void*>(arena.take<ByLane<double>>(entries))
                                 : arena.take<ByLane<float>>(entries);
    }
    packed.matrix = place;
  }
  for (int lane = 0; lane < lane_count; ++lane) {
    if (const Stencil* stencil = stencils[lane]) {
      interleave(stencil->members, lane, members);
      if (fresh != nullptr) {
        interleave(stencil->fit->central, lane, static_cast<ByLane<double>*>(fresh));
        interleave(stencil->fit->sector, lane, static_cast<ByLane<float>*>(fresh));
      }
    }
  }
  return packed;
}

}  // namespace plenum::ader
