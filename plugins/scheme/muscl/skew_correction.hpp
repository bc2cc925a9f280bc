// The passes that apply a tile's `Skew` (skew.hpp).
#pragma once

#include <plenum/internal/fv/mesh_passes.hpp>
#include <plenum/internal/packed/sheet.hpp>
#include <plenum/numerics/viscous.hpp>

#include "muscl.hpp"
#include "trace_tile.hpp"

namespace plenum::muscl {

/// What the viscous flux of a face is made of.
struct FaceGas {
  Vector<Pack> velocity;
  Diffusion<Pack> diffusion;
  Gradients<Pack> gradients;
};

/// One thread's. Records start with the velocity and the temperature.
template <int D>
class SkewCorrection {
 public:
  explicit SkewCorrection(const std::vector<TraceTile>& tiles)
      : spaces_(array_of<terms>([&](int /*k*/) {
          return Fits::allocate(largest_of(
              tiles, [](const TraceTile& tile) { return tile.skew.counts.size() * Pack::size; }));
        })) {}

  template <class Means>
  [[gnu::noinline, gnu::flatten]] void fit(const TraceTile& tile, Means means) const {
    const RecordIndex* members = tile.skew.members.data();
    const float* weights = tile.skew.weights.data();
    for (std::size_t i = 0; i < tile.reconstructed; i += Pack::size) {
      const auto own = means.get(i);
      std::array<typename Fits::Values, terms> sums{};
      for (int count = tile.skew.counts[i / Pack::size]; count > 0; --count) {
        const auto other = means.gather(members);
        members += Pack::size;
#pragma GCC unroll 6
        for (int k = 0; k < terms; ++k) {
          const Pack weight = next(weights);
          for (int v = 0; v < fields; ++v) {
            sums[k][v] += weight * (other[v] - own[v]);
          }
        }
      }
#pragma GCC unroll 6
      for (int k = 0; k < terms; ++k) {
        fits_[k].put(i, sums[k]);
      }
    }
  }

  /// Of the faces from `i`, once the tile is fitted.
  void correct_gradients(const TraceTile& tile, std::size_t i, Gradients<Pack>& gradients) const {
    const float* errors = &tile.skew.errors[i * D * terms];
#pragma GCC unroll 6
    for (int k = 0; k < terms; ++k) {
      const auto left = fits_[k].gather(&tile.means[0][i]);
      const auto right = fits_[k].gather(&tile.spans.right_gradients[i]);
#pragma GCC unroll 3
      for (int axis = 0; axis < D; ++axis) {
        const Pack error = next(errors);
#pragma GCC unroll 4
        for (int v = 0; v < fields; ++v) {
          (v < D ? gradients.velocity[v] : gradients.temperature)[axis] -=
              error * (left[v] + right[v]);
        }
      }
    }
  }

  /// From halfway between the cells. Viscosity and conductivity follow the temperature as they do
  /// from the left cell to the right, for at most twice that far, and change by at most half.
  static void shift_to_centres(const TraceTile& tile, std::size_t i,
                               const std::array<Pack, 2>& temperatures, const Diffusion<Pack>& rise,
                               FaceGas& gas) {
    const Vector<Pack> offset = load_interleaved<D>(tile.skew.offsets.data(), i);
    for (int axis = 0; axis < D; ++axis) {
      gas.velocity[axis] += packed::dot_in<D>(gas.gradients.velocity[axis], offset);
    }
    constexpr double above_round_off = 1e-6;
    const Pack warming = packed::dot_in<D>(gas.gradients.temperature, offset);
    const Pack between = temperatures[1] - temperatures[0];
    const Pack share =
        warming * between /
        (square(between) + square(0.25 * warming) + square(above_round_off * temperatures[0]));
    const auto follow = [&](Pack& value, const Pack& its_rise) {
      value += min(max(share * its_rise, -0.5 * value), 0.5 * value);
    };
    follow(gas.diffusion.viscosity, rise.viscosity);
    follow(gas.diffusion.conductivity, rise.conductivity);
  }

 private:
  static constexpr int fields = D + 1;
  static constexpr int terms = second_derivatives(D);
  using Fits = Records<fields>;

  static Pack next(const float*& list) {
    look_beyond(list);
    return packed::widened(std::exchange(list, list + Pack::size));
  }

  std::array<Buffer, terms> spaces_;
  std::array<Fits, terms> fits_ = array_of<terms>([&](int k) { return Fits(spaces_[k]); });
};

}  // namespace plenum::muscl
