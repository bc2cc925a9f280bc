// Sections 4.2 and 4.3: for the normal of each side, the polynomials are split into the waves of
// the cell's mean, and the limiter weighs the stencils wave by wave. The smoothest result is kept.
//
// Entropy, compression and motion do not depend on the normal, and the waves' roughnesses are
// quadratic in them. So each polynomial is transformed once, not once per side.
//
// Departures. The two shear waves in 3D share their weights, so no tangents need be chosen. Results
// nearly as smooth as the best are mixed with it, so that round-off never decides between them.
#pragma once

#include <plenum/internal/packed/gas.hpp>
#include <plenum/limiter.hpp>
#include <plenum/numerics/characteristics.hpp>

#include "bundles.hpp"

namespace plenum::ader {

template <int D>
inline constexpr int most_stencils = 1 + 2 * (D + 1);

/// The gradient of a barycentric coordinate: inward on the side opposite the corner, and as long as
/// one over the height.
template <int D>
Vector<Pack> corner_gradient(const Bundle& bundle, int corner) {
  Vector<Pack> gradient{Pack(0.0), Pack(0.0), Pack(0.0)};
  for (int k = 0; k < D; ++k) {
    for (int axis = 0; axis < D; ++axis) {
      if (corner == 0) {
        gradient[axis] -= load(bundle.gradients[k][axis].data(), 0);
      } else if (corner == 1 + k) {
        gradient[axis] = load(bundle.gradients[k][axis].data(), 0);
      }
    }
  }
  return gradient;
}

/// One thread's.
template <int D>
class Weights {
 public:
  static constexpr int variables = D + 2;

  Weights(const StencilLimiter& limiter, int size)
      : limiter_(limiter),
        calm_roughness_(limiter.calm_roughness()),
        size_(size),
        rows_(2 * most_stencils<D> + 1, wave_count),
        results_(directions * (D + 1), size) {
    for (int k = 0; k < most_stencils<D>; ++k) {
      roughness_columns_[k] = rows_[k].data;
      weight_columns_[k] = weights()[k].data;
    }
  }

  /// Whether the limiter would leave every cell its central polynomial, in any direction.
  [[gnu::flatten]] bool is_calm(const GasState<Pack>& gas, Sheet central) const {
    if (calm_roughness_ == HUGE_VAL) {
      return true;
    }
    const Characteristics<D, Pack> waves(gas);
    Pack entropies = 0.0;
    Pack compressions = 0.0;
    Pack motions = 0.0;
    for (int i = 0; i < size_; ++i) {
      const Conserved<Pack> change = conserved_of<D>(central.get<variables>(i));
      const Pack compression = waves.compression(change);
      const Vector<Pack> motion = waves.motion(change);
      entropies += square(change.mass - compression);
      compressions += square(compression);
      motions += dot_in<D>(motion, motion);
    }
    const Pack sound = compressions + motions + 2.0 * sqrt(compressions * motions);
    return all(entropies <= calm_roughness_ * square(gas.density) &&
               max(sound, share_of_entropy * entropies) <=
                   calm_roughness_ * square(scale_of_sound(gas)));
  }

  /// From a polynomial per stencil, each of `variables` rows, to one in the place of the first.
  void blend(const Bundle& bundle, const GasState<Pack>& gas, Sheet polynomials) {
    const Characteristics<D, Pack> waves(gas);
    for (int d = 0; d < directions; ++d) {
      const Vector<Pack> gradient = corner_gradient<D>(bundle, d);
      normals_[d] = (1.0 / sqrt(dot_in<D>(gradient, gradient))) * gradient;
    }
    const std::size_t count = bundle.stencils.size();
    for (std::size_t k = 0; k < count; ++k) {
      measure(waves, polynomials.from_row(k * variables), bundle.stencils[k].present, rows_[k]);
    }
    const Packs scales = rows_[2 * most_stencils<D>];
    const Pack of_sound = scale_of_sound(gas);
    for (int wave = 0; wave < wave_count; ++wave) {
      scales.set(wave, wave == 0 ? gas.density : of_sound);
    }
    limiter_.weigh({std::size_t{wave_count} * lane_count,
                    std::span(roughness_columns_).first(count), scales.data,
                    std::span(weight_columns_).first(count)});

    Values<directions> roughness;
    for (int d = 0; d < directions; ++d) {
      roughness[d] = combine(d, count, polynomials);
    }
    join(waves, shares(roughness), count, polynomials);
  }

 private:
  static constexpr int directions = D == 1 ? 1 : D + 1;
  /// The entropy, and for each direction the sound along it, the sound against it and the shear.
  static constexpr int wave_count = D == 1 ? 3 : 1 + 3 * directions;

  /// No wave counts as smoother than so much of the entropy. Sound reconstructed across a strong
  /// contact would carry the heavy side's momentum into the light one, and grow.
  static constexpr double share_of_entropy = 1e-4;

  /// Of the waves other than entropy. In an ideal gas it is the density. In a liquid, sound that
  /// doubles the pressure barely changes the density, and must not pass for smooth.
  static Pack scale_of_sound(const GasState<Pack>& gas) {
    constexpr double least_share = 1e-5;
    const Pack scale = (gas.grueneisen + 1.0) * abs(gas.pressure) / square(gas.sound_speed);
    return min(max(scale, least_share * gas.density), gas.density);
  }

  Sheet weights() const { return rows_.from_row(most_stencils<D>); }

  /// Turns a polynomial into entropy, motion and compression, and finds its waves' roughnesses.
  [[gnu::noinline, gnu::flatten]] void measure(const Characteristics<D, Pack>& waves,
                                               Sheet polynomial, LaneSet present,
                                               Packs roughness) const {
    Pack entropy = 0.0;
    std::array<Values<D + 1>, D + 1> products;  // The lower triangle; the compression is last.
    products.fill(zeros<D + 1>());
    for (int i = 0; i < size_; ++i) {
      const Conserved<Pack> change = conserved_of<D>(polynomial.get<variables>(i));
      const Pack compression = waves.compression(change);
      const State<D> parts =
          state_of<D>({change.mass - compression, waves.motion(change), compression});
      polynomial.set(i, parts);
      entropy += square(parts[0]);
#pragma GCC unroll 4
      for (int a = 0; a <= D; ++a) {
#pragma GCC unroll 4
        for (int b = 0; b <= a; ++b) {
          products[a][b] += parts[1 + a] * parts[1 + b];
        }
      }
    }
    const Pack lacking =
        present == all_lanes ? Pack(0.0) : select(mask_of(present), Pack(0.0), Pack(HUGE_VAL));
    roughness.set(0, max(entropy, lacking));
    const Pack floor = max(share_of_entropy * entropy, lacking);
    for (int d = 0; d < directions; ++d) {
      const Vector<Pack>& normal = normals_[d];
      Pack motion = 0.0;
      Pack along = 0.0;
      Pack mixed = 0.0;
#pragma GCC unroll 4
      for (int a = 0; a < D; ++a) {
        Pack row = products[a][a] * normal[a];
#pragma GCC unroll 4
        for (int b = 0; b < a; ++b) {
          row += 2.0 * products[a][b] * normal[b];
        }
        motion += products[a][a];
        along += row * normal[a];
        mixed += 2.0 * products[D][a] * normal[a];
      }
      roughness.set(1 + 3 * d, max(products[D][D] + along + mixed, floor));
      roughness.set(2 + 3 * d, max(products[D][D] + along - mixed, floor));
      if constexpr (D > 1) {
        roughness.set(3 + 3 * d, max(motion - along, floor));
      }
    }
  }

  /// The motion and the compression that one direction gives. Returns their roughness.
  [[gnu::noinline, gnu::flatten]] Pack combine(int direction, std::size_t count,
                                               Sheet polynomials) const {
    const Vector<Pack> normal = normals_[direction];
    const Sheet weight = weights().from(1 + 3 * direction);
    const Sheet result = results_.from_row(direction * (D + 1));
    Pack roughness = 0.0;
    for (int i = 0; i < size_; ++i) {
      Pack forward = 0.0;
      Pack backward = 0.0;
      Vector<Pack> shear{Pack(0.0), Pack(0.0), Pack(0.0)};
      for (std::size_t k = 0; k < count; ++k) {
        const Sheet parts = polynomials.from_row(k * variables + 1);
        const Vector<Pack> motion = vector_at<D>(parts, i);
        const Pack along = dot_in<D>(motion, normal);
        forward += weight[k][0] * (parts[D][i] + along);
        backward += weight[k][1] * (parts[D][i] - along);
        for (int axis = 0; axis < D && D > 1; ++axis) {
          shear[axis] += weight[k][2] * motion[axis];
        }
      }
      const Pack compression = 0.5 * (forward + backward);
      const Vector<Pack> motion =
          shear + (0.5 * (forward - backward) - dot_in<D>(shear, normal)) * normal;
      set_vector<D>(result, i, motion);
      result[D].set(i, compression);
      roughness += square(compression) + dot_in<D>(motion, motion);
    }
    return roughness;
  }

  static Values<directions> shares(const Values<directions>& roughness) {
    constexpr double rougher_by = 0.1;
    Pack least = roughness[0];
    for (const Pack& other : roughness) {
      least = min(least, other);
    }
    const Pack limit = (1 + rougher_by) * least + 1e-290;
    Values<directions> share;
    Pack total = 0.0;
    for (int d = 0; d < directions; ++d) {
      share[d] = max(limit - roughness[d], 0.0);
      total += share[d];
    }
    const Pack per_total = 1.0 / total;
    for (Pack& value : share) {
      value *= per_total;
    }
    return share;
  }

  [[gnu::noinline, gnu::flatten]] void join(const Characteristics<D, Pack>& waves,
                                            const Values<directions>& share, std::size_t count,
                                            Sheet polynomials) const {
    const Sheet weight = weights();
    const Sheet results = results_;
    for (int i = 0; i < size_; ++i) {
      // Without a direction, the amplitudes are the entropy, twice the compression, and the motion.
      Values<D + 3> amplitudes = zeros<D + 3>();
      for (std::size_t k = 0; k < count; ++k) {
        amplitudes[0] += weight[k][0] * polynomials[k * variables][i];
      }
      for (int d = 0; d < directions; ++d) {
        for (int axis = 0; axis < D; ++axis) {
          amplitudes[3 + axis] += share[d] * results[d * (D + 1) + axis][i];
        }
        amplitudes[1] += share[d] * results[d * (D + 1) + D][i];
      }
      amplitudes[2] = amplitudes[1];
      polynomials.set(i, state_of<D>(waves.join(amplitudes)));
    }
  }

  const StencilLimiter& limiter_;
  double calm_roughness_;
  int size_;
  Scratch rows_;  ///< Roughnesses, weights and scales, each by wave.
  Scratch results_;
  std::array<In, most_stencils<D>> roughness_columns_{};
  std::array<Out, most_stencils<D>> weight_columns_{};
  std::array<Vector<Pack>, directions> normals_;
};

}  // namespace plenum::ader
