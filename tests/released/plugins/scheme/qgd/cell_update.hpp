// What becomes of a batch of cells once their fluxes are known.
#pragma once

#include <plenum/internal/fv/cell_states.hpp>

#include "flux.hpp"
#include "solver.hpp"
#include "viscous_fields.hpp"

namespace plenum::qgd {

/// `sizes` gives `inverse_width(i)` of the cells at a place in a batch and, in a viscous run,
/// `conductance(i)`, the inverse of the longest step that a unit diffusivity would bear.
template <int D>
class CellUpdate {
 public:
  CellUpdate(const Problem& problem, const Model& model, const SampledSources& sources)
      : eos_(problem.eos()),
        model_(model),
        largest_courant_number_(model.largest_courant_number),
        sources_(sources),
        cells_(problem.eos()),
        viscous_(if_viscous<ViscousFields<D>>(problem)) {}

  /// For the fluxes of a job.
  Coefficients coefficients(const Job& job) const {
    Coefficients result = model_;
    result.advection = job.arrays.data != nullptr ? 0 : 1;
    result.sideways = job.stage.reach == Reach::compact ? 0 : 1;
    return result;
  }

  /// `rate_of(variable)(i)` gives what the fluxes add per unit time.
  template <class Rate, class Sizes>
  void finish(const Job& job, std::size_t slot, std::size_t count, Rate rate_of, Sizes sizes,
              Findings& findings) const {
    if (job.arrays.data != nullptr) {
      diagnose(job, slot, count, rate_of(0), sizes);
      return;
    }
    const Stage& stage = job.stage;
    cells_.advance(stage, slot, count, rate_of);
    if (sources_.rates().data != nullptr) {
      for_lanes(count, [step = stage.step, rates = Table<D>::at(sources_.rates(), slot),
                        output = Table<D>::at(stage.output, slot)](std::size_t i) {
        for (int v = 0; v < D + 2; ++v) {
          store(output[v], i, load(output[v], i) + step * load(rates[v], i));
        }
      });
    }
    if (!stage.gives_rates()) {
      inspect(stage.output, slot, count, stage.last, sizes, findings);
    }
  }

  template <class Sizes>
  void inspect(const CellArray& state, std::size_t slot, std::size_t count, bool timed, Sizes sizes,
               Findings& findings) const {
    const auto rate = [=](std::size_t i, const Vector<Pack>& velocity, const Pack& sound_speed) {
      return sizes.inverse_width(i) * (sqrt(speed_squared<D>(velocity)) + sound_speed);
    };
    if (!viscous_ || !timed) {
      cells_.inspect(state, slot, count, timed, rate, findings);
      return;
    }
    // At the largest Courant number, diffusion alone would be at its limit.
    cells_.to_primitive(count, Table<D>::at(state, slot), scratch_[0]);
    const auto with_diffusion = [=, share = largest_courant_number_,
                                 diffusivities = viscous_->diffusivities(count, scratch_[0])](
                                    std::size_t i, const Vector<Pack>& velocity,
                                    const Pack& sound_speed) {
      return rate(i, velocity, sound_speed) + share * sizes.conductance(i) * load(diffusivities, i);
    };
    cells_.inspect(state, slot, count, timed, with_diffusion, findings);
  }

 private:
  /// Without advection, the rate of the density is the paper's M, the divergence of rho w.
  template <class MassRate, class Sizes>
  void diagnose(const Job& job, std::size_t slot, std::size_t count, MassRate mass_rate,
                Sizes sizes) const {
    const Table<D> primitive = scratch_[0];
    cells_.to_primitive(count, Table<D>::at(job.stage.input, slot), primitive);
    eos_.thermodynamics(count, primitive[0], primitive[D + 1], gas_);
    for_lanes(count, [&](std::size_t i) {
      const Pack speed = speed_squared<D>(load<Pack, D>(primitive.vector(), i));
      const Pack tau_over_h = model_.tau_over_h(square(load(gas_.sound_speed, i)), speed);
      store(&job.arrays(slot, 0), i, tau_over_h / sizes.inverse_width(i));
      store(&job.arrays(slot, 1), i, mass_rate(i));
    });
  }

  const Eos& eos_;
  const Coefficients model_;
  const double largest_courant_number_;
  const SampledSources& sources_;
  CellStates<D> cells_;
  std::optional<ViscousFields<D>> viscous_;
  Tables<D> scratch_{1};
  Columns columns_{3, column_length};
  Thermodynamics<Out> gas_ = columns_.take_thermodynamics();
};

}  // namespace plenum::qgd
