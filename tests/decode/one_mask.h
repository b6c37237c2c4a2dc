// One small mask, saved in every way.
#pragma once

#include "core/bytes.h"

#include <string>

namespace fieldbake::test {

inline constexpr int one_mask_width = 12;
inline constexpr int one_mask_height = 5;

/// 1 where it is inside, else 0.
Bytes one_mask();

struct SavedMask {
  std::string name;
  Bytes file;
  int trailer = 0; ///< Bytes at the end that the pixels do not need.
};

/// In a file with transparency, the mask is the alpha. In the others it is white on black.
const std::vector<SavedMask>& saved_masks();

} // namespace fieldbake::test
