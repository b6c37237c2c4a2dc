// Batches with AVX2, eight samples at a time. Indices are found some way ahead and left in memory,
// so that fetching never waits for them.
#pragma once

#include "interior.h"

#ifdef FIELDBAKE_AVX2

namespace fieldbake {
inline namespace runtime {

struct Sides {
  __m256 left;
  __m256 right;
};

/// Parts eight pairs into their firsts and their seconds, in the order 0 1 4 5 2 3 6 7.
[[FIELDBAKE_AVX2]] inline Sides unzip(__m256 low, __m256 high) {
  return {_mm256_shuffle_ps(low, high, 0x88), _mm256_shuffle_ps(low, high, 0xDD)};
}

[[FIELDBAKE_AVX2]] inline __m256 blend8(__m256 from, __m256 to, __m256 fraction) {
  return from + (to - from) * fraction;
}

/// For each lane, the texel at an index and the one to its right.
template <class Stored>
[[FIELDBAKE_AVX2]] inline Sides fetch_pairs(const std::uint8_t* data, const std::uint32_t* index) {
  const auto at = [&](int lane) { return data + index[lane] * sizeof(Stored); };
  if constexpr (sizeof(Stored) == 4) {
    const auto pair = [&](int lane) { return read_le<double>(at(lane)); }; // Only moved.
    const Sides bits = unzip(_mm256_castpd_ps(_mm256_setr_pd(pair(0), pair(1), pair(4), pair(5))),
                             _mm256_castpd_ps(_mm256_setr_pd(pair(2), pair(3), pair(6), pair(7))));
    if constexpr (std::is_same_v<Stored, float>) {
      return bits;
    }
    return {_mm256_cvtepi32_ps(_mm256_srli_epi32(_mm256_castps_si256(bits.left), 24)),
            _mm256_cvtepi32_ps(_mm256_srli_epi32(_mm256_castps_si256(bits.right), 24))};
  } else {
    using Pair = std::conditional_t<sizeof(Stored) == 2, std::int32_t, std::int16_t>;
    const auto pair = [&](int lane) { return read_le<Pair>(at(lane)); };
    if constexpr (std::is_same_v<Stored, Half>) {
      return unzip(_mm256_cvtph_ps(_mm_setr_epi32(pair(0), pair(1), pair(4), pair(5))),
                   _mm256_cvtph_ps(_mm_setr_epi32(pair(2), pair(3), pair(6), pair(7))));
    }
    __m256i pairs;
    if constexpr (sizeof(Stored) == 2) {
      pairs =
          _mm256_setr_epi32(pair(0), pair(1), pair(2), pair(3), pair(4), pair(5), pair(6), pair(7));
    } else {
      pairs = _mm256_cvtepu16_epi32(
          _mm_setr_epi16(pair(0), pair(1), pair(2), pair(3), pair(4), pair(5), pair(6), pair(7)));
    }
    constexpr int bits = 8 * sizeof(Stored);
    return {_mm256_cvtepi32_ps(pairs & _mm256_set1_epi32((1 << bits) - 1)),
            _mm256_cvtepi32_ps(_mm256_srli_epi32(pairs, bits))};
  }
}

} // namespace runtime

template <class Stored>
[[FIELDBAKE_AVX2]] std::size_t Interior::many_with_avx2(const Field& field, const Vec2* positions,
                                                        std::size_t count, float* __restrict out) {
  constexpr std::size_t ahead = 32;
  alignas(32) std::uint32_t index[2 * ahead];
  alignas(32) float across[2 * ahead];
  alignas(32) float down[2 * ahead];
  const int width = field.texels_.width_;
  const std::uint8_t* const first_row = field.texels_.data_;
  const std::uint8_t* const second_row = first_row + width * sizeof(Stored);
  const AssetInfo& info = field.texels_.info_;

  count -= count % 8;
  for (std::size_t next = 0; next < count + ahead; next += 8) {
    if (next < count) {
      const std::size_t slot = next % (2 * ahead);
      const Sides at =
          unzip(_mm256_loadu_ps(&positions[next].x), _mm256_loadu_ps(&positions[next + 4].x));
      const __m256 x = (at.left - field.placement_.origin.x) * field.texels_per_unit_.x - 0.5F;
      const __m256 y = (at.right - field.placement_.origin.y) * field.texels_per_unit_.y - 0.5F;
      const auto inside =
          __m256i((x >= 0) & (x < field.interior_.x) & (y >= 0) & (y < field.interior_.y));
      const __m256i column = _mm256_cvttps_epi32(x);
      const __m256i row = _mm256_cvttps_epi32(y);
      _mm256_store_si256(
          reinterpret_cast<__m256i*>(index + slot),
          _mm256_add_epi32(_mm256_mullo_epi32(row, _mm256_set1_epi32(width)), column) & inside);
      _mm256_store_ps(across + slot,
                      _mm256_or_ps(x - _mm256_cvtepi32_ps(column), _mm256_castsi256_ps(~inside)));
      _mm256_store_ps(down + slot, y - _mm256_cvtepi32_ps(row));
    }
    if (next >= ahead) {
      const std::size_t first = next - ahead;
      const std::size_t slot = first % (2 * ahead);
      const Sides top = fetch_pairs<Stored>(first_row, index + slot);
      const Sides bottom = fetch_pairs<Stored>(second_row, index + slot);
      const __m256 part = _mm256_load_ps(down + slot);
      const __m256 stored =
          blend8(blend8(top.left, bottom.left, part), blend8(top.right, bottom.right, part),
                 _mm256_load_ps(across + slot));
      const __m256 mixed = (stored * info.scale + info.bias) * field.placement_.scale;
      // Undoes the order that `unzip` gave the positions.
      const __m256 values = _mm256_castpd_ps(_mm256_permute4x64_pd(_mm256_castps_pd(mixed), 0xD8));
      _mm256_storeu_ps(out + first, values);
      for (int left = _mm256_movemask_ps(__m256(values * 0 != 0)); left != 0; left &= left - 1) {
        const std::size_t i = first + __builtin_ctz(left);
        out[i] = anywhere(field, positions[i]);
      }
    }
  }
  return count;
}

} // namespace fieldbake

#endif
