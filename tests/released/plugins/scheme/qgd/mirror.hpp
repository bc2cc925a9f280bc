#pragma once

#include <plenum/authoring/simd.hpp>

namespace plenum::qgd {

/// Reverses the part of a vector along the normal, where `share` is 1.
template <int D>
void mirror(Pack* vector, const Vector<Pack>& normal, const Pack& share) {
  Pack outward = 0.0;
  for (int k = 0; k < D; ++k) {
    outward += vector[k] * normal[k];
  }
  for (int k = 0; k < D; ++k) {
    vector[k] -= 2.0 * share * outward * normal[k];
  }
}

}  // namespace plenum::qgd
