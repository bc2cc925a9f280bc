// Scratch space that is written in order and read at random, a SIMD number at a time.
//
// The values of a record lie together in fours. A gather then takes one load per four and a
// transposition in registers, which is several times faster than a load per value.
#pragma once

#include <array>

#include <plenum/authoring/lanes.hpp>
#include <plenum/internal/array_of.hpp>
#include <plenum/internal/record_index.hpp>
#include <plenum/numerics/columns.hpp>

namespace plenum {

namespace detail {

using Quad = std::array<Pack, 4>;

#if defined(__AVX512F__)

template <class Address>
Quad gather_quads(const Address& at) {
  const auto pair = [=](int low, int high) {
    return _mm512_insertf64x4(_mm512_castpd256_pd512(_mm256_loadu_pd(at(low))),
                              _mm256_loadu_pd(at(high)), 1);
  };
  const __m512d a = pair(0, 2);
  const __m512d b = pair(1, 3);
  const __m512d c = pair(4, 6);
  const __m512d d = pair(5, 7);
  const __m512d even_low = _mm512_unpacklo_pd(a, b);
  const __m512d odd_low = _mm512_unpackhi_pd(a, b);
  const __m512d even_high = _mm512_unpacklo_pd(c, d);
  const __m512d odd_high = _mm512_unpackhi_pd(c, d);
  return {_mm512_shuffle_f64x2(even_low, even_high, 0x88),
          _mm512_shuffle_f64x2(odd_low, odd_high, 0x88),
          _mm512_shuffle_f64x2(even_low, even_high, 0xdd),
          _mm512_shuffle_f64x2(odd_low, odd_high, 0xdd)};
}

inline void put_quads(double* quads, const Quad& values) {
  const __m512i first_pairs = _mm512_setr_epi64(0, 1, 8, 9, 2, 3, 10, 11);
  const __m512i last_pairs = _mm512_setr_epi64(4, 5, 12, 13, 6, 7, 14, 15);
  const auto put_half = [&](double* target, __m512i interleave) {
    const __m512d front = _mm512_permutex2var_pd(values[0], interleave, values[1]);
    const __m512d back = _mm512_permutex2var_pd(values[2], interleave, values[3]);
    _mm512_store_pd(target, _mm512_permutex2var_pd(front, first_pairs, back));
    _mm512_store_pd(target + 8, _mm512_permutex2var_pd(front, last_pairs, back));
  };
  put_half(quads, _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11));
  put_half(quads + 16, _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15));
}

#elif defined(__AVX__)

// Halves cross between registers on their way from or to memory, where that is free.

template <class Address>
Quad gather_quads(const Address& at) {
  const auto pair = [=](int lane, int value) {
    return _mm256_loadu2_m128d(at(lane + 2) + value, at(lane) + value);
  };
  const __m256d a = pair(0, 0);
  const __m256d b = pair(1, 0);
  const __m256d c = pair(0, 2);
  const __m256d d = pair(1, 2);
  return {_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b), _mm256_unpacklo_pd(c, d),
          _mm256_unpackhi_pd(c, d)};
}

inline void put_quads(double* quads, const Quad& values) {
  for (std::size_t v = 0; v < 4; v += 2) {
    _mm256_storeu2_m128d(quads + 8 + v, quads + v, _mm256_unpacklo_pd(values[v], values[v + 1]));
    _mm256_storeu2_m128d(quads + 12 + v, quads + 4 + v,
                         _mm256_unpackhi_pd(values[v], values[v + 1]));
  }
}

#else

template <class Address>
Quad gather_quads(const Address& at) {
  const double* a = at(0);
  const double* b = at(1);
  return {Pack{a[0], b[0]}, Pack{a[1], b[1]}, Pack{a[2], b[2]}, Pack{a[3], b[3]}};
}

inline void put_quads(double* quads, const Quad& values) {
  for (std::size_t v = 0; v < 4; ++v) {
    quads[v] = values[v].get(0);
    quads[4 + v] = values[v].get(1);
  }
}

#endif

template <std::size_t... Lane>
Pack gather_column(In column, const RecordIndex* index, std::index_sequence<Lane...> /*lanes*/) {
  using Lanes [[gnu::vector_size(sizeof(Pack))]] = double;
  return Pack(Lanes{column[index[Lane]]...});
}

}  // namespace detail

/// Lane k gets the number `index[k]` of a plain column.
inline Pack gather(In column, const RecordIndex* index) {
  return detail::gather_column(column, index, std::make_index_sequence<Pack::size>());
}

/// A view of records of `N` doubles.
template <int N>
class Records {
 public:
  using Values = std::array<Pack, N>;

  static Buffer allocate(std::size_t count) { return Buffer(padded(count) * width); }

  explicit Records(const Buffer& buffer) : data_(buffer.data()), count_(buffer.size() / width) {}

  /// Sets the records from `first`, a multiple of the vector width.
  void put(std::size_t first, const Values& values) const {
#pragma GCC unroll 4
    for (int q = 0; q < quads; ++q) {
      detail::put_quads(data_ + 4 * (q * count_ + first), array_of<4>([&](int k) {
                          return 4 * q + k < N ? values[4 * q + k] : Pack(0.0);
                        }));
    }
    for (int v = 4 * quads; v < N; ++v) {
      store(data_ + v * count_, first, values[v]);
    }
  }

  /// The records from `first`.
  Values get(std::size_t first) const {
    return read([&](int lane) { return first + lane; },
                [&](In column) { return load(column, first); });
  }

  /// Lane k gets the record `index[k]`.
  Values gather(const RecordIndex* index) const {
    return read([&](int lane) { return std::size_t{index[lane]}; },
                [&](In column) { return plenum::gather(column, index); });
  }

 private:
  /// One or two values that are left over have columns of their own.
  static constexpr int quads = std::max((N + 1) / 4, 1);
  static constexpr std::size_t width = std::max(N, 4 * quads);

  template <class Record, class Column>
  Values read(const Record& record, const Column& column) const {
    const auto fours = array_of<quads>([&](auto q) {
      In start = data_ + count_ * 4 * q;
      return detail::gather_quads([&](int lane) { return start + 4 * record(lane); });
    });
    return array_of<N>([&](auto v) {
      if constexpr (v < 4 * quads) {
        return std::get<v % 4>(std::get<v / 4>(fours));
      } else {
        return column(data_ + v * count_);
      }
    });
  }

  double* data_;
  std::size_t count_;
};

}  // namespace plenum
