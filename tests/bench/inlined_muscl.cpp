#include "inlined_muscl.hpp"

#include <array>

#include <plenum/authoring/lanes.hpp>
#include <plenum/numerics/hllc.hpp>
#include <plenum/numerics/quotient.hpp>

namespace plenum {
namespace {

using Four = std::array<Pack, 4>;

struct Rows {
  double* data;
  std::size_t stride;

  Four get(std::ptrdiff_t i) const {
    return {load(data + i, 0), load(data + i, stride), load(data + i, 2 * stride),
            load(data + i, 3 * stride)};
  }
  void set(std::ptrdiff_t i, const Four& values) const {
    for (std::size_t v = 0; v < 4; ++v) {
      store(data + i, v * stride, values[v]);
    }
  }
};

struct Formulas {
  double gamma;
  double energy_per_pressure = 1 / (gamma - 1);

  Four primitive(const Four& u) const {
    const Pack volume = 1.0 / u[0];
    const Pack vx = u[1] * volume;
    const Pack vy = u[2] * volume;
    return {u[0], vx, vy, (gamma - 1) * (u[3] - 0.5 * (u[1] * vx + u[2] * vy))};
  }

  GasState<Pack> gas(const Four& w, int axis) const {
    return {w[0],
            {w[1 + axis], w[2 - axis], 0.0},
            w[3],
            energy_per_pressure * w[3],
            root(gamma * w[3] / w[0]),
            gamma - 1};
  }

  Four flux(const Four& left_trace, const Four& right_trace, int axis) const {
    const GasState<Pack> left = gas(left_trace, axis);
    const GasState<Pack> right = gas(right_trace, axis);
    const Conserved<Pack> f = hllc_flux(left, right, hllc_fan(left, right)).flux;
    return {f.mass, f.momentum[axis], f.momentum[1 - axis], f.energy};
  }

  /// On the lower and the upper face.
  static std::array<Four, 2> traces(const Four& before, const Four& centre, const Four& after) {
    std::array<Four, 2> result;
    for (int v = 0; v < 4; ++v) {
      const Pack a = centre[v] - before[v];
      const Pack b = after[v] - centre[v];
      const Pack half_slope = select(a * b > 0.0, quotient(a * b, a + b), 0.0);
      result[0][v] = centre[v] - half_slope;
      result[1][v] = centre[v] + half_slope;
    }
    return result;
  }
};

constexpr std::size_t scratch_rows = 9;

std::size_t scratch_stride(const Box& box) { return padded(box.cells[0]) + 3 * batch_padding; }

}  // namespace

InlinedMuscl::InlinedMuscl(const Problem& problem, Host& host, Solver& original, double gamma)
    : RungeKuttaSolver(problem, host),
      original_(original),
      gamma_(gamma),
      scratch_((4 * scratch_rows + 1) * scratch_stride(*problem.mesh().box())) {}

Assessment InlinedMuscl::stage(const Stage& stage) {
  const Box box = *problem().mesh().box();
  const std::size_t count = box.cells[0];
  const Formulas formulas{gamma_};
  const auto scratch = [&](std::size_t k) {
    return Rows{scratch_.data() + batch_padding + 4 * k * scratch_stride(box), scratch_stride(box)};
  };
  const auto row_of = [&](const CellArray& array, int j) {
    return Rows{&array(box.slot(0, j, 0), 0), box.row_length()};
  };
  const Rows low = scratch(3);
  const Rows high = scratch(4);
  const Rows x_flux = scratch(5);
  const Rows y_trace = scratch(6);
  Rows flux_below = scratch(7);
  Rows flux_above = scratch(8);

  Pack fastest = 0.0;
  PackMask sound(true);
  for (int j = -4; j < box.cells[1]; ++j) {
    const Rows own = scratch((j + 6) % 3);
    const Rows next = scratch((j + 7) % 3);
    const Rows farthest = scratch((j + 8) % 3);
    for_lanes(count + 4, [=, input = row_of(stage.input, j + 2)](std::ptrdiff_t i) {
      farthest.set(i - 2, formulas.primitive(input.get(i - 2)));
    });
    std::swap(flux_below, flux_above);
    for_lanes(count, [=](std::ptrdiff_t i) {
      const auto traces = Formulas::traces(own.get(i), next.get(i), farthest.get(i));
      flux_above.set(i, formulas.flux(y_trace.get(i), traces[0], 1));
      y_trace.set(i, traces[1]);
    });
    if (j < 0) {
      continue;
    }
    for_lanes(count + 2, [=](std::ptrdiff_t i) {
      const auto traces = Formulas::traces(own.get(i - 2), own.get(i - 1), own.get(i));
      low.set(i, traces[0]);
      high.set(i, traces[1]);
    });
    for_lanes(count + 1, [=](std::ptrdiff_t i) {
      x_flux.set(i, formulas.flux(high.get(i), low.get(i + 1), 0));
    });
    for_lanes(count, [=, &fastest, &sound, start = row_of(stage.start, j),
                      input = row_of(stage.input, j), output = row_of(stage.output, j),
                      per_x = 1 / box.spacing.x, per_y = 1 / box.spacing.y](std::ptrdiff_t i) {
      Four u = input.get(i);
      for (int v = 0; v < 4; ++v) {
        const Pack rate = per_x * (x_flux.get(i)[v] - x_flux.get(i + 1)[v]) +
                          per_y * (flux_below.get(i)[v] - flux_above.get(i)[v]);
        u[v] = stage.advanced(start.get(i)[v], u[v], rate);
      }
      output.set(i, u);
      const GasState<Pack> gas = formulas.gas(formulas.primitive(u), 0);
      sound = sound && admissible(gas.density, gas.sound_speed);
      fastest = max(fastest, per_x * (abs(gas.velocity.x) + gas.sound_speed) +
                                 per_y * (abs(gas.velocity.y) + gas.sound_speed));
    });
  }
  return {1 / largest_lane(fastest), all(sound) ? no_index : 0};
}

}  // namespace plenum
