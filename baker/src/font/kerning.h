#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace fieldbake::font {

struct KerningPair {
  std::uint32_t left;
  std::uint32_t right;
  float advance; ///< In ems.
};

/// The kerning of a list of glyphs, by class with exceptions, as the asset stores it.
struct Kerning {
  /// For each glyph. Class 0 is in no pair.
  std::vector<std::uint32_t> left_classes;
  std::vector<std::uint32_t> right_classes;

  /// Both are in order of left, then right. Glyphs go by their place in the list.
  std::vector<KerningPair> class_pairs;
  std::vector<KerningPair> glyph_pairs;

  /// Adds glyphs to the end of the list. They do not kern with those before them.
  void append(const Kerning& more);

  /// Every pair of glyphs whose kerning is not zero, in order.
  std::vector<KerningPair> all_pairs() const;
};

inline bool in_pair_order(const KerningPair& a, const KerningPair& b) {
  return a.left != b.left ? a.left < b.left : a.right < b.right;
}

/// The pairs with this `left`, from a list in order.
std::span<const KerningPair> pairs_from(std::span<const KerningPair> pairs, std::uint32_t left);

} // namespace fieldbake::font
