#include "core/simulation/loads.hpp"

#include <algorithm>

#include <plenum/numerics/hold.hpp>

namespace plenum {
namespace {

/// Corrects a cell's gradients along the normal, so that they lead to what the face holds.
void meet_hold(FaceGas& gas, const Hold<double>& hold, const Point& way, const Point& normal) {
  const auto correct = [&](Point& gradient, double difference) {
    gradient = gradient + (difference - dot(gradient, way)) / dot(way, normal) * normal;
  };
  for (int axis = 0; axis < 3; ++axis) {
    correct(gas.gradients.velocity[axis], hold.velocity[axis] - gas.state.velocity[axis]);
  }
  correct(gas.gradients.temperature, hold.temperature - gas.temperature);
}

void add_penalty(FaceGas& gas, const Hold<double>& hold, const Penalty& penalty,
                 const Point& normal) {
  for (int axis = 0; axis < 3; ++axis) {
    const double gap = hold.velocity[axis] - gas.state.velocity[axis];
    gas.gradients.velocity[axis] = gas.gradients.velocity[axis] + penalty.velocity * gap * normal;
  }
  const double gap = hold.temperature - gas.temperature;
  gas.gradients.temperature = gas.gradients.temperature + penalty.temperature * gap * normal;
}

}  // namespace

LoadMeter::LoadMeter(const Simulation& simulation, const std::vector<BoundaryPlan>& plans)
    : simulation_(simulation),
      own_pressures_(mutably_offered_by<WallPressures>(simulation.solver())),
      penalties_(offered_by<WallPenalties>(simulation.solver())) {
  if (plans.empty()) {
    return;
  }
  const int degree = simulation.solver().degree();
  const std::vector<BoundaryFace> faces = boundary_faces(simulation.mesh());
  std::size_t most_points = 1;
  for (const BoundaryPlan& plan : plans) {
    LoadedBoundary& boundary = boundaries_.emplace_back(LoadedBoundary{Index(plan.index)});
    if (simulation.boundary(boundary.index).placement() == Placement::mirrored) {
      walls_.push_back(boundary.index);
    }
    for (const BoundaryFace& face : faces) {
      if (face.boundary == plan.index) {
        const std::vector<LoadPoint> points = load_points(simulation.mesh(), face, degree);
        boundary.faces.push_back(face);
        boundary.points.insert(boundary.points.end(), points.begin(), points.end());
        boundary.starts.push_back(boundary.points.size());
        most_points = std::max(most_points, points.size());
      }
    }
  }
  if (degree > 0) {
    traces_.emplace(simulation, simulation.solver(), most_points);
  } else {
    means_.emplace(simulation, simulation.solver(), simulation.host());
  }
}

const std::vector<LoadedBoundary>& LoadMeter::measure(const Moment& moment) {
  if (means_) {
    means_->read(moment.state);
  }
  if (own_pressures_ != nullptr && !walls_.empty()) {
    pressures_.resize(simulation_.mesh().cells()->faces.size());
    simulation_.host().exchange(moment.state);
    own_pressures_->wall_pressures(moment.time, moment.state, walls_, pressures_);
  }
  for (LoadedBoundary& boundary : boundaries_) {
    std::vector<FaceGas> gas;
    for (std::size_t k = 0; k < boundary.faces.size(); ++k) {
      if (means_) {
        gas.push_back(gas_from_averages(simulation_.mesh(), *means_, boundary.faces[k]));
      } else if (traces_) {
        traces_->read(
            moment.state, boundary.faces[k],
            {&boundary.points[boundary.starts[k]], boundary.starts[k + 1] - boundary.starts[k]},
            gas);
      }
    }
    boundary.loads.clear();
    const bool is_wall = std::find(walls_.begin(), walls_.end(), boundary.index) != walls_.end();
    for (const FaceGas& point : gas) {
      boundary.loads.push_back({.pressure = point.state.pressure + (is_wall ? point.impact : 0),
                                .temperature = point.temperature});
    }
    for (std::size_t k = 0; is_wall && !pressures_.empty() && k < boundary.faces.size(); ++k) {
      const BoundaryFace& face = boundary.faces[k];
      for (std::size_t i = boundary.starts[k]; i < boundary.starts[k + 1]; ++i) {
        boundary.loads[i].pressure =
            pressures_[simulation_.mesh().cells()->sides(face.left)[face.side]];
      }
    }
    if (simulation_.transport() != nullptr && !gas.empty()) {
      add_viscous(boundary, gas, moment.time);
    }
  }
  return boundaries_;
}

void LoadMeter::add_viscous(LoadedBoundary& boundary, const std::vector<FaceGas>& gas,
                            double time) const {
  const std::size_t count = gas.size();
  Columns columns(23, count);
  const Vector<Out> positions = columns.take_vector();
  const Vector<Out> normals = columns.take_vector();
  const Primitive<Out> inside = columns.take_primitive();
  const Hold<Out> holds = columns.take_hold();
  const Diffusion<Out> diffusion = columns.take_diffusion();
  const auto for_points = [&](const auto& visit) {
    for (std::size_t k = 0; k < boundary.faces.size(); ++k) {
      for (std::size_t i = boundary.starts[k]; i < boundary.starts[k + 1]; ++i) {
        visit(boundary.faces[k], i);
      }
    }
  };
  for_points([&](const Face& face, std::size_t i) {
    set_at(positions, i, boundary.points[i].position);
    set_at(normals, i, face.normal);
    set_at(inside.velocity, i, gas[i].state.velocity);
    inside.density[i] = gas[i].state.density;
    inside.pressure[i] = gas[i].state.pressure;
  });
  const Eos& eos = simulation_.eos();
  find_hold(simulation_.boundary(boundary.index), eos,
            {{count, as_input(positions), time}, as_input(normals), as_input(inside), holds});
  eos.density_at(count, inside.pressure, holds.temperature, inside.density);
  ViscousGas(simulation_)
      .evaluate(count, inside.density, inside.pressure, columns.take_thermal(), diffusion);

  for_points([&](const BoundaryFace& face, std::size_t i) {
    const Hold<double> hold{value_at(holds.velocity, i), holds.temperature[i], holds.shears[i],
                            holds.conducts[i]};
    FaceGas here = gas[i];
    if (means_) {
      meet_hold(here, hold, face.centre - slot_centre(simulation_.mesh(), face.left), face.normal);
    } else if (penalties_ != nullptr) {
      add_penalty(here, hold, penalties_->penalty(face.left, face.side), face.normal);
    }
    const Conserved<double> flux =
        viscous_flux<3, double>({diffusion.viscosity[i], hold.conducts * diffusion.conductivity[i]},
                                {}, here.gradients, face.normal);
    const Point square_on = dot(flux.momentum, face.normal) * face.normal;
    Load& load = boundary.loads[i];
    load.friction = square_on + hold.shears * (flux.momentum - square_on);
    load.heat_flux = flux.energy;
    load.temperature = hold.conducts > 0 ? hold.temperature : here.temperature;
  });
}

}  // namespace plenum
