#include "core/run/forces.hpp"

#include "core/run/csv.hpp"

namespace plenum {
namespace {

/// With the pressure counted from `ambient`.
Resultant integrate(const LoadedBoundary& boundary, const Point& centre, double ambient,
                    Ranks& ranks) {
  Resultant own;
  for (std::size_t k = 0; k < boundary.faces.size(); ++k) {
    for (std::size_t i = boundary.starts[k]; i < boundary.starts[k + 1]; ++i) {
      const LoadPoint& point = boundary.points[i];
      const Load& load = boundary.loads[i];
      const Point force =
          point.area * ((load.pressure - ambient) * boundary.faces[k].normal + load.friction);
      own.force = own.force + force;
      own.moment = own.moment + cross(point.position - centre, force);
      own.heat += point.area * load.heat_flux;
    }
  }
  std::array sums{own.force.x,  own.force.y,  own.force.z, own.moment.x,
                  own.moment.y, own.moment.z, own.heat};
  ranks.sum(sums);
  return {{sums[0], sums[1], sums[2]}, {sums[3], sums[4], sums[5]}, sums[6]};
}

Coefficients coefficients_of(const Resultant& excess, const FreeStream& stream) {
  const double unit = stream.dynamic_pressure() * stream.area;
  const Point force = excess.force / unit;
  const Point along = stream.velocity / norm(stream.velocity);
  return {dot(force, along), dot(force, stream.lift_direction),
          dot(force, cross(stream.lift_direction, along)), excess.moment / (unit * stream.length)};
}

}  // namespace

std::vector<std::pair<const char*, double>> Resultant::columns() const {
  std::vector<std::pair<const char*, double>> result{
      {"force_x_", force.x},   {"force_y_", force.y},   {"force_z_", force.z},
      {"moment_x_", moment.x}, {"moment_y_", moment.y}, {"moment_z_", moment.z},
      {"heat_flow_", heat}};
  if (const std::optional<Coefficients>& of = coefficients) {
    result.insert(result.end(), {{"drag_coefficient_", of->drag},
                                 {"lift_coefficient_", of->lift},
                                 {"side_coefficient_", of->side},
                                 {"moment_coefficient_x_", of->moment.x},
                                 {"moment_coefficient_y_", of->moment.y},
                                 {"moment_coefficient_z_", of->moment.z}});
  }
  return result;
}

ForceMeter::ForceMeter(const Simulation& simulation)
    : plan_(simulation.definition().output()),
      ranks_(simulation.ranks()),
      loads_(simulation, plan_.forces) {}

std::vector<Resultant> ForceMeter::measure(const Moment& moment) {
  std::vector<Resultant> results;
  for (const LoadedBoundary& boundary : loads_.measure(moment)) {
    results.push_back(integrate(boundary, plan_.moment_centre, 0, ranks_));
    if (const std::optional<FreeStream>& stream = plan_.free_stream) {
      results.back().coefficients = coefficients_of(
          integrate(boundary, plan_.moment_centre, stream->pressure, ranks_), *stream);
    }
  }
  return results;
}

std::string ForceMeter::headings() const {
  const Resultant sample{.coefficients =
                             plan_.free_stream ? std::optional(Coefficients()) : std::nullopt};
  std::string text;
  for (const BoundaryPlan& boundary : plan_.forces) {
    for (const auto& [prefix, value] : sample.columns()) {
      text += more_headings(prefix, std::array{boundary.name.c_str()});
    }
  }
  return text;
}

}  // namespace plenum
