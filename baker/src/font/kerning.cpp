#include "font/kerning.h"

#include <algorithm>
#include <iterator>

namespace fieldbake::font {
namespace {

std::uint32_t last_class(const std::vector<std::uint32_t>& classes) {
  return classes.empty() ? 0 : *std::max_element(classes.begin(), classes.end());
}

} // namespace

std::span<const KerningPair> pairs_from(std::span<const KerningPair> pairs, std::uint32_t left) {
  const auto [first, last] =
      std::equal_range(pairs.begin(), pairs.end(), KerningPair{left, 0, 0},
                       [](const KerningPair& a, const KerningPair& b) { return a.left < b.left; });
  return {first, last};
}

void Kerning::append(const Kerning& more) {
  const auto glyphs = static_cast<std::uint32_t>(left_classes.size());
  const std::uint32_t lefts = last_class(left_classes);
  const std::uint32_t rights = last_class(right_classes);
  for (std::size_t i = 0; i < more.left_classes.size(); ++i) {
    left_classes.push_back(more.left_classes[i] == 0 ? 0 : lefts + more.left_classes[i]);
    right_classes.push_back(more.right_classes[i] == 0 ? 0 : rights + more.right_classes[i]);
  }
  for (const KerningPair& pair : more.class_pairs) {
    class_pairs.push_back({lefts + pair.left, rights + pair.right, pair.advance});
  }
  for (const KerningPair& pair : more.glyph_pairs) {
    glyph_pairs.push_back({glyphs + pair.left, glyphs + pair.right, pair.advance});
  }
}

std::vector<KerningPair> Kerning::all_pairs() const {
  std::vector<std::vector<std::uint32_t>> members(last_class(right_classes) + 1);
  for (std::uint32_t glyph = 0; glyph < right_classes.size(); ++glyph) {
    members[right_classes[glyph]].push_back(glyph);
  }
  std::vector<KerningPair> pairs;
  std::vector<KerningPair> by_class;
  for (std::uint32_t left = 0; left < left_classes.size(); ++left) {
    by_class.clear();
    for (const KerningPair& pair : pairs_from(class_pairs, left_classes[left])) {
      for (const std::uint32_t right : members[pair.right]) {
        by_class.push_back({left, right, pair.advance});
      }
    }
    std::sort(by_class.begin(), by_class.end(), in_pair_order);
    const std::span<const KerningPair> exceptions = pairs_from(glyph_pairs, left);
    std::set_union(exceptions.begin(), exceptions.end(), by_class.begin(), by_class.end(),
                   std::back_inserter(pairs), in_pair_order);
  }
  std::erase_if(pairs, [](const KerningPair& pair) { return pair.advance == 0; });
  return pairs;
}

} // namespace fieldbake::font
