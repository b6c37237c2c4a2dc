// Batches on any processor, in three short loops: find the texels, fetch them, and blend them. The
// first and last have no branch, so compilers vectorise them, and the fetches overlap.
#include "interior.h"
#include "interior_avx2.h"

namespace fieldbake {
namespace {

/// `value` if `mask` is all ones, and zero if it is zero.
float masked(float value, std::uint32_t mask) {
  return same_bits<float>(same_bits<std::uint32_t>(value) & mask);
}

} // namespace

template <class Stored>
std::size_t Interior::many(const Field& field, const Vec2* positions, std::size_t count,
                           float* __restrict out) {
  constexpr std::size_t block = 32;
  const auto width = static_cast<std::uint32_t>(field.texels_.width_);
  const std::uint8_t* const first_row = field.texels_.data_;
  const std::uint8_t* const second_row = first_row + width * sizeof(Stored);
  for (std::size_t left = count / block; left > 0; --left, positions += block, out += block) {
    std::uint32_t index[block];
    float across[block];
    float down[block];
    for (std::size_t i = 0; i < block; ++i) {
      const Vec2 offset = positions[i] - field.placement_.origin;
      const float x = offset.x * field.texels_per_unit_.x - 0.5F;
      const float y = offset.y * field.texels_per_unit_.y - 0.5F;
      const std::uint32_t inside =
          (below(x, field.interior_.x) ? ~0U : 0U) & (below(y, field.interior_.y) ? ~0U : 0U);
      const auto column = static_cast<std::int32_t>(masked(x, inside));
      const auto row = static_cast<std::int32_t>(masked(y, inside));
      index[i] = row * width + column;
      across[i] = same_bits<float>(same_bits<std::uint32_t>(x - to_float(column)) | ~inside);
      down[i] = y - to_float(row);
    }

    Stored top[2 * block];
    Stored bottom[2 * block];
    for (std::size_t i = 0; i < block; ++i) {
      // Volatile keeps this loop scalar. GCC's imitation of a gather is slower, and far larger.
      const std::size_t offset =
          static_cast<const volatile std::uint32_t&>(index[i]) * sizeof(Stored);
      std::memcpy(&top[2 * i], first_row + offset, 2 * sizeof(Stored));
      std::memcpy(&bottom[2 * i], second_row + offset, 2 * sizeof(Stored));
    }

    std::uint32_t unfinished = 0;
    for (std::size_t i = 0; i < block; ++i) {
      const auto side = [&](std::size_t j) {
        return blend(to_float(top[j]), to_float(bottom[j]), down[i]);
      };
      out[i] = decode(field, blend(side(2 * i), side(2 * i + 1), across[i]));
      unfinished |= same_bits<std::uint32_t>(out[i] * 0) << 1; // Zero if it is finite.
    }
    for (std::size_t i = 0; unfinished != 0 && i < block; ++i) {
      if (!std::isfinite(out[i])) {
        out[i] = anywhere(field, positions[i]);
      }
    }
  }
  return count / block * block;
}

void Field::distances(const Vec2* positions, std::size_t count, float* out) const {
  const auto fastest = [&](auto stored) {
#ifdef FIELDBAKE_AVX2
    if (__builtin_cpu_supports("avx2")) {
      return Interior::many_with_avx2<decltype(stored)>(*this, positions, count, out);
    }
#endif
    return Interior::many<decltype(stored)>(*this, positions, count, out);
  };
  for (auto done = Interior::choose(texels_, fastest, std::size_t{0}); done < count; ++done) {
    out[done] = distance(positions[done]);
  }
}

} // namespace fieldbake
