// An atlas's numbers against other ways of getting them.
#pragma once

#include "font/reference/fonts.h"

namespace fieldbake::test {

/// For each glyph, the largest difference in pixels between its 48 px `sdf`, stored in `format`
/// with a spread of 4, and the brute-force distance to its visible outline.
std::vector<double> distance_errors(const TestFont& font, const std::vector<int>& indices,
                                    TexelFormat format);

struct KerningComparison {
  int kerned_pairs = 0; ///< Those that HarfBuzz moves.
  std::vector<std::string> differences;
};

/// Every pair of `characters`, against HarfBuzz shaping those two with the whole font.
KerningComparison compare_kerning(const TestFont& font, const BakedFont& baked,
                                  std::span<const char32_t> characters);

} // namespace fieldbake::test
