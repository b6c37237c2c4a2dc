#include "text/spelling.h"

#include "core/ascii.h"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <vector>

namespace fieldbake {
namespace {

/// Ignores case, and the difference between a hyphen and an underscore.
bool same_letter(char a, char b) {
  const auto fold = [](char c) { return c == '_' ? '-' : lower_case(c); };
  return fold(a) == fold(b);
}

/// Insertions, deletions, substitutions and swaps of neighbours (optimal string alignment).
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> two_above = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t substitution = same_letter(a[i - 1], b[j - 1]) ? 0 : 1;
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + substitution});
      if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1])) {
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return row.back();
}

} // namespace

std::optional<std::string_view> nearest_word(std::string_view word,
                                             std::span<const std::string> candidates) {
  assert(!candidates.empty());
  constexpr std::size_t longest_word = 64;
  word = word.substr(0, longest_word);
  // In half edits. A word cut short, or with an ending added, is nearer than any other slip of two.
  const auto cost = [&](std::string_view candidate) {
    const bool same_start = std::min(word.size(), candidate.size()) >= 3 &&
                            (candidate.starts_with(word) || word.starts_with(candidate));
    const std::size_t half_edits = 2 * edit_distance(word, candidate);
    return same_start ? std::min<std::size_t>(half_edits, 3) : half_edits;
  };
  const std::string_view nearest =
      *std::min_element(candidates.begin(), candidates.end(),
                        [&](const auto& a, const auto& b) { return cost(a) < cost(b); });
  const std::size_t most_half_edits = std::max<std::size_t>(3, word.size() / 3 * 2);
  return cost(nearest) <= most_half_edits ? std::optional(nearest) : std::nullopt;
}

std::string list_alternatives(std::span<const std::string> words) {
  std::string list;
  for (std::size_t index = 0; index < words.size(); ++index) {
    list += index == 0 ? "" : index + 1 == words.size() ? " or " : ", ";
    list += words[index];
  }
  return list;
}

std::string in_quotes(std::string_view text) {
  return '\'' + printable(text) + '\'';
}

} // namespace fieldbake
