// Quotients and roots for the innermost loops. Intel's divider takes as long for eight numbers as
// 32 multiplications, so with AVX-512 these refine the processor's estimates instead. Elsewhere,
// AMD's fast divider included, they are the plain operations.
//
// Either way the error is below one unit in the last place, and a result that is a `double` is
// exact. But a divisor or radicand that is zero, subnormal or infinite may give NaN.
#pragma once

#include <plenum/authoring/simd.hpp>

namespace plenum {

#ifdef __AVX512F__
namespace refined {

// NOLINTBEGIN(portability-simd-intrinsics): xsimd 8 has no estimates.

/// An estimate has 14 bits, and each of Newton's steps doubles them.
inline Pack quotient(const Pack& a, const Pack& b) {
  const Pack estimate = _mm512_rcp14_pd(b);
  const Pack error = _mm512_fnmadd_pd(b, estimate, Pack(1.0));
  const Pack inverse = _mm512_fmadd_pd(error, estimate, estimate);
  const Pack nearly = a * inverse;
  return _mm512_fmadd_pd(_mm512_fnmadd_pd(b, nearly, a), inverse, nearly);
}

inline Pack root(const Pack& a) {
  const Pack estimate = _mm512_rsqrt14_pd(a);
  const Pack rough = a * estimate;
  const Pack half = 0.5 * estimate;
  const Pack error = _mm512_fnmadd_pd(rough, half, Pack(0.5));
  const Pack nearly = _mm512_fmadd_pd(rough, error, rough);
  const Pack slope = _mm512_fmadd_pd(half, error, half);
  return _mm512_fmadd_pd(_mm512_fnmadd_pd(nearly, nearly, a), slope, nearly);
}

// NOLINTEND(portability-simd-intrinsics)

}  // namespace refined
#endif

inline double quotient(double a, double b) { return a / b; }
inline double root(double a) { return sqrt(a); }

// Only AMD's processors have SSE4a.
#if defined(__AVX512F__) && !defined(__SSE4A__)
inline Pack quotient(const Pack& a, const Pack& b) { return refined::quotient(a, b); }
inline Pack root(const Pack& a) { return refined::root(a); }
#else
inline Pack quotient(const Pack& a, const Pack& b) { return a / b; }
inline Pack root(const Pack& a) { return sqrt(a); }
#endif

}  // namespace plenum
