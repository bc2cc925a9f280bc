// Limits the troubled cells of a bundle, in the variables that the limiter asks for.
//
// Characteristic variables are those of one direction per cell, that of its pressure gradient.
// Unlike a split per axis or per face, that costs one transformation, and turns with the flow.
#pragma once

#include <optional>

#include <plenum/internal/dg/blending.hpp>
#include <plenum/internal/dg/euler.hpp>
#include <plenum/numerics/characteristics.hpp>

namespace plenum::rkdg {

using namespace dg;

template <int D>
class CellLimiter {
 public:
  static constexpr int variables = D + 2;
  static constexpr int quantities = D + 3;

  CellLimiter(const Problem& problem, const Space& space, const Neighbours& neighbours,
              const BundleMap<D>& map, Surroundings<D, Euler<D>>& surroundings)
      : needs_(offered_by<PolynomialLimiter>(problem.part<Limiter>())->needs(space.degree())),
        map_(map),
        surroundings_(surroundings),
        gas_(problem.eos(), 1),
        limiting_(space, *offered_by<PolynomialLimiter>(problem.part<Limiter>())),
        spare_(variables, D) {
    if (needs_.blends) {
      blending_.emplace(space, neighbours, map, Height<variables>(), limiting_);
    }
  }

  void record(Sheet coefficients, const CellArray& fits) { blending_->record(coefficients, fits); }

  void limit(Sheet coefficients, Sheet means, LaneSet troubled, const Unlimited& around,
             double time) {
    const GasState<Pack> mean = gas_.complete_first<D>(means);
    if (needs_.variables == LimitedVariables::characteristic) {
      Characteristics<D, Pack> waves(mean);
      waves.set_direction(direction(waves, coefficients, mean.density));
      Values<quantities> scales;
      scales.fill(mean.density);
      limiting_.scales().set(0, scales);
      limit_in(waves, coefficients, means, troubled, around, time);
    } else {
      Values<quantities> scales;
      scales.fill(mean.density * mean.sound_speed);
      scales[0] = mean.density;
      scales[D + 1] *= mean.sound_speed;
      limiting_.scales().set(0, scales);
      limit_in(Conservative(), coefficients, means, troubled, around, time);
    }
  }

 private:
  /// The last quantity is unused.
  struct Conservative {
    Values<quantities> split(const Conserved<Pack>& change) const {
      Values<quantities> result = zeros<quantities>();
      std::copy_n(state_of<D>(change).begin(), variables, result.begin());
      return result;
    }

    Conserved<Pack> join(const Values<quantities>& parts) const {
      State<D> state;
      std::copy_n(parts.begin(), variables, state.begin());
      return conserved_of<D>(state);
    }
  };

  /// It shrinks to zero where the pressure varies far less than the velocity, as in a shear layer,
  /// or only by round-off.
  Vector<Pack> direction(const Characteristics<D, Pack>& waves, Sheet coefficients,
                         const Pack& density) const {
    constexpr double share_of_motion = 1e-2;
    constexpr double round_off = 1e-9;
    multiply<variables>(map_.element().slopes, coefficients, spare_);
    const Metric<D> metric = map_.metric();
    Vector<Pack> gradient{Pack(0.0), Pack(0.0), Pack(0.0)};
    Pack doubt = 0.0;
    for (int axis = 0; axis < D; ++axis) {
      State<D> change = zeros<variables>();
      for (int k = 0; k < D; ++k) {
        const Pack weight = metric.normals[k][axis] / density;
        doubt += square(round_off * metric.normals[k][axis]);
        for (int v = 0; v < variables; ++v) {
          change[v] += weight * spare_[v][k];
        }
      }
      gradient[axis] = waves.compression(conserved_of<D>(change));
      const Vector<Pack> motion = waves.motion(conserved_of<D>(change));
      doubt += square(share_of_motion) * dot_in<D>(motion, motion);
    }
    return (1.0 / sqrt(dot_in<D>(gradient, gradient) + doubt)) * gradient;
  }

  template <class Form>
  [[gnu::flatten]] void limit_in(const Form& form, Sheet coefficients, Sheet means,
                                 LaneSet troubled, const Unlimited& around, double time) {
    const FiniteElement& element = map_.element();
    const Sheet polynomials = limiting_.polynomials();
    const Conserved<Pack> mean = conserved_of<D>(means.get<variables>(0));
    for (int m = 0; m < element.size; ++m) {
      polynomials.set(m, form.split(conserved_of<D>(coefficients.get<variables>(m)) -
                                    Pack(element.one[m]) * mean));
    }
    for (int side = 0; side < element.side_count(); ++side) {
      const Contrast<D> contrast =
          surroundings_.contrast(side, troubled, around.means, means, time, spare_);
      const Conserved<Pack> other = conserved_of<D>(spare_.get<variables>(0));
      limiting_.differences(side).set(0, form.split(contrast.stretch * (other - mean)));
      limiting_.set_side(side, contrast);
    }
    if (blending_) {
      blending_->continue_neighbours(around.fits, [&](Sheet continued) {
        for (int m = 0; m < element.size; ++m) {
          continued.set(m, form.split(conserved_of<D>(continued.get<variables>(m))));
        }
      });
    }
    limiting_.limit(map_);
    if (blending_) {
      blending_->blend();
    }
    const PackMask lanes = mask_of(troubled);
    for (int m = 0; m < element.size; ++m) {
      const State<D> limited =
          state_of<D>(Pack(element.one[m]) * mean + form.join(polynomials.get<quantities>(m)));
      for (int v = 0; v < variables; ++v) {
        write(coefficients[v], m, lanes, limited[v]);
      }
    }
  }

  PolynomialNeeds needs_;
  const BundleMap<D>& map_;
  Surroundings<D, Euler<D>>& surroundings_;
  Gas gas_;
  Limiting<D, Height<quantities>> limiting_;
  std::optional<Blending<D, Height<variables>, Height<quantities>>> blending_;
  Scratch spare_;
};

}  // namespace plenum::rkdg
