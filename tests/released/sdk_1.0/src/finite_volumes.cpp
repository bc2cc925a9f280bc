#include <cmath>

#include <plenum/authoring/lanes.hpp>
#include <plenum/flux.hpp>
#include <plenum/numerics/cell_averages.hpp>
#include <plenum/numerics/face_frame.hpp>
#include <plenum/numerics/finite_volumes.hpp>
#include <plenum/numerics/gas.hpp>

namespace plenum {
namespace {

constexpr Conserved<double> unknown{NAN, {NAN, NAN, NAN}, NAN};

void set(const CellArray& array, std::size_t slot, const Conserved<double>& value) {
  array(slot, 0) = value.mass;
  for (int axis = 0; axis < 3; ++axis) {
    array(slot, 1 + axis) = value.momentum[axis];
  }
  array(slot, 4) = value.energy;
}

/// The gas of `count` conserved states, `state(i)`.
class GasColumns {
 public:
  template <class State>
  GasColumns(const Eos& eos, std::size_t count, const State& state) : columns_(8, count) {
    for (std::size_t i = 0; i < count; ++i) {
      const Conserved<double> amounts = state(i);
      const Point velocity = amounts.momentum / amounts.mass;
      store(flow_, i, Primitive<double>{amounts.mass, velocity, 0});
      rest_.internal_energy[i] = amounts.energy - 0.5 * dot(amounts.momentum, velocity);
    }
    eos.pressure(count, flow_.density, rest_.internal_energy, flow_.pressure);
    eos.thermodynamics(count, flow_.density, flow_.pressure, rest_);
  }

  GasState<In> all() const {
    return {flow_.density,         as_input(flow_.velocity), flow_.pressure,
            rest_.internal_energy, rest_.sound_speed,        rest_.grueneisen};
  }

  GasState<double> operator[](std::size_t i) const { return load<double>(all(), i); }

 private:
  Columns columns_;
  Primitive<Out> flow_ = columns_.take_primitive();
  Thermodynamics<Out> rest_ = columns_.take_thermodynamics();
};

}  // namespace

FiniteVolumeSolver::FiniteVolumeSolver(const Problem& problem, Host& host)
    : RightHandSideSolver(problem, host), runs_(cell_runs(problem.mesh())) {}

Conserved<double> FiniteVolumeSolver::at(const CellArray& array, std::size_t slot) {
  const double* values = array.data + 5 * slot;
  return {values[0], {values[1], values[2], values[3]}, values[4]};
}

void FiniteVolumeSolver::add(const CellArray& array, std::size_t slot,
                             const Conserved<double>& amount) {
  set(array, slot, at(array, slot) + amount);
}

void FiniteVolumeSolver::project(const Field& field, double time, const CellArray& state) {
  constexpr int degree = 7;
  average_field(problem().mesh(), problem().eos(), host(), field, time, degree,
                [&](const CellRun& run, const Averages& means) {
                  for (std::size_t i = 0; i < run.count; ++i) {
                    set(state, run.first_slot + i, load<double>(means.gas, i));
                  }
                });
}

void FiniteVolumeSolver::averages(const CellArray& state, std::size_t first_slot, std::size_t count,
                                  const Conserved<Out>& result) const {
  for (std::size_t i = 0; i < count; ++i) {
    store(result, i, at(state, first_slot + i));
  }
}

double FiniteVolumeSolver::inverse_step(std::size_t slot, const Point& velocity,
                                        double sound_speed) const {
  const Mesh& mesh = problem().mesh();
  double sum = 0;
  if (const Cells* cells = mesh.cells()) {
    for (const Index side : cells->sides(Index(slot))) {
      const Face& face = cells->faces[side];
      sum += face.area * (std::abs(dot(velocity, face.normal)) + sound_speed);
    }
    return sum / (2 * cells->volumes[slot]);
  }
  for (int axis = 0; axis < mesh.dimension(); ++axis) {
    sum += (std::abs(velocity[axis]) + sound_speed) / mesh.box()->spacing[axis];
  }
  return sum;
}

Assessment FiniteVolumeSolver::assess(const CellArray& state) {
  std::vector<Assessment> found(runs_.size());
  host().for_each(runs_.size(), [&](std::size_t task, int /*thread*/) {
    const CellRun& run = runs_[task];
    const GasColumns gas(problem().eos(), run.count,
                         [&](std::size_t i) { return at(state, run.first_slot + i); });
    auto& [step, unphysical] = found[task];
    for (std::size_t i = 0; i < run.count; ++i) {
      const std::size_t slot = run.first_slot + i;
      if (admissible(gas[i])) {
        step = std::min(step, 1 / inverse_step(slot, gas[i].velocity, gas[i].sound_speed));
      } else {
        unphysical = std::min(unphysical, Index(slot));
      }
    }
  });
  Assessment all;
  for (const Assessment& part : found) {
    all = {std::min(all.stable_step, part.stable_step), std::min(all.unphysical, part.unphysical)};
  }
  all.stable_step *= problem().part<Flux>().step_factor();
  return all;
}

Conserved<double> FiniteVolumeSolver::outside(Index boundary, const Conserved<double>& inside,
                                              const Point& position, const Point& normal,
                                              double time) const {
  Columns columns(16, 1);
  const Vector<Out> positions = columns.take_vector();
  const Vector<Out> normals = columns.take_vector();
  const Primitive<Out> own = columns.take_primitive();
  const Primitive<Out> result = columns.take_primitive();
  const GasState<double> gas = gas_state(problem().eos(), inside);
  store(positions, 0, position);
  store(normals, 0, normal);
  store(own, 0, Primitive<double>{gas.density, gas.velocity, gas.pressure});
  problem().boundary(boundary).evaluate(
      {{1, as_input(positions), time}, as_input(normals), as_input(own), result});
  return conserved(gas_state(problem().eos(), load<double>(result, 0)));
}

std::vector<Conserved<double>> FiniteVolumeSolver::fluxes(std::span<const FaceStates> faces) const {
  using Frame = FaceFrame<3, double>;
  const auto side = [&](Conserved<double> FaceStates::*member) {
    return GasColumns(problem().eos(), faces.size(), [&](std::size_t i) {
      Conserved<double> state = faces[i].*member;
      state.momentum = Frame(faces[i].normal).to_face(state.momentum);
      return state;
    });
  };
  const GasColumns left = side(&FaceStates::left);
  const GasColumns right = side(&FaceStates::right);
  Columns columns(5, faces.size());
  const Conserved<Out> found = columns.take_conserved();
  problem().part<Flux>().evaluate({faces.size(), 3, left.all(), right.all(), found});

  std::vector<Conserved<double>> result(faces.size(), unknown);
  for (std::size_t i = 0; i < faces.size(); ++i) {
    if (admissible(left[i]) && admissible(right[i])) {
      result[i] = load<double>(found, i);
      result[i].momentum = Frame(faces[i].normal).to_mesh(result[i].momentum);
    }
  }
  return result;
}

/// At the cells' centres, which is of second order.
void FiniteVolumeSolver::set_sources(const CellRun& run, double time, const CellArray& state,
                                     const CellArray& rate) const {
  if (problem().source() == nullptr) {
    std::fill_n(&rate(run.first_slot, 0), 5 * run.count, 0.0);
    return;
  }
  Columns columns(12, run.count);
  const Vector<Out> centres = columns.take_vector();
  const SourceTerms<Out> terms = columns.take_source_terms();
  for (std::size_t i = 0; i < run.count; ++i) {
    store(centres, i, slot_centre(problem().mesh(), run.first_slot + i));
  }
  problem().source()->evaluate({run.count, as_input(centres), time}, terms);
  for (std::size_t i = 0; i < run.count; ++i) {
    set(rate, run.first_slot + i,
        source_rate(load<double>(terms, i), at(state, run.first_slot + i)));
  }
}

void FiniteVolumeSolver::right_hand_side(double time, const CellArray& state,
                                         const CellArray& rate) {
  host().for_each(runs_.size(), [&](std::size_t task, int /*thread*/) {
    set_sources(runs_[task], time, state, rate);
  });
  add_fluxes(time, state, rate);
}

}  // namespace plenum
