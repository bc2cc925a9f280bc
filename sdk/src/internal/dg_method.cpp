#include <algorithm>
#include <sstream>
#include <string>

#include <plenum/internal/dg/method.hpp>
#include <plenum/internal/dg/space.hpp>

namespace plenum::dg {
namespace {

/// The largest Courant number at which an integrator is stable, by degree. These are the limits on
/// a line, for a wave that moves at the signal speed or rests under Rusanov's flux. With 0, the
/// pair amplifies long waves at any step, and is not offered.
struct Stability {
  const char* integrator;
  std::array<double, highest_degree + 1> limits;
  double decay;  ///< The fastest that is stable, times the step.
};

constexpr Stability stability[] = {
    {"euler", {1, 0, 0, 0, 0}, 2},
    {"ssprk2", {1, 0.333, 0, 0, 0}, 2},
    {"ssprk3", {1.256, 0.409, 0.209, 0.125, 0.083}, 2.512},
    {"ssprk43", {2, 0.590, 0.306, 0.191, 0.132}, 5.149},
    {"ssprk104", {6, 1.373, 0.706, 0.451, 0.319}, 13.917},
    {"rk95", {2.6, 0.833, 0.427, 0.265, 0.182}, 6.313},
};

constexpr std::array default_integrators{"euler", "ssprk2", "ssprk3", "ssprk104", "rk95"};

constexpr double default_share_of_limit = 0.9;

}  // namespace

std::vector<Integrator> integrators_for(int degree) {
  std::vector<Integrator> integrators;
  for (const auto& [name, limits, decay] : stability) {
    if (const double limit = limits[degree]; limit > 0) {
      integrators.push_back({name, default_share_of_limit * limit, limit});
    }
  }
  return integrators;
}

const char* default_integrator(int degree) { return default_integrators[degree]; }

double rate_per_decay(std::string_view integrator, int degree) {
  const Stability* found =
      std::find_if(std::begin(stability), std::end(stability),
                   [&](const Stability& own) { return own.integrator == integrator; });
  return found->limits[degree] / found->decay;
}

void require_fit_cells(const Mesh& mesh, const Settings& settings, const char* scheme) {
  const std::optional<Unfit> unfit = first_unfit_cell(mesh);
  if (!unfit) {
    return;
  }
  const std::string shape = reference_cell(mesh.cells()->shapes[unfit->cell]).name;
  std::ostringstream cause;
  cause << scheme;
  if (unfit->reason == Unfit::mixed_faces) {
    cause << " takes tetrahedra or hexahedra, and the mesh has both";
  } else {
    const Point centre = mesh.cells()->centres[unfit->cell];
    cause << (unfit->reason == Unfit::folded
                  ? " needs convex cells, and the mesh has a " + shape + " with an inward corner"
                  : " takes no prisms or pyramids, and the mesh has a " + shape)
          << " at (" << centre.x << ", " << centre.y << ", " << centre.z << ")";
  }
  settings.refuse("", cause.str(), R"(Set "simplices": true in "mesh", or use another scheme.)");
}

}  // namespace plenum::dg
