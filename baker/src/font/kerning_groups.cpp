// The layouts are those of the OpenType specification: "GPOS", lookup types 2 and 9; "Common table
// formats", coverage and class definitions; and "kern", format 0.
#include "font/kerning_groups.h"

#include <algorithm>

namespace fieldbake::font {

void Partition::mark(std::size_t glyph, std::uint32_t key) {
  const auto [split, is_new] = splits_.try_emplace({groups_[glyph], key}, last_group_ + 1);
  last_group_ += is_new ? 1 : 0;
  groups_[glyph] = split->second;
}

/// Calls `visit(place)` for those glyph indices from `first` to `last` that are in the list.
template <class Visit>
void KerningGroups::for_glyphs(int first, int last, Visit visit) const {
  auto glyph = std::lower_bound(glyphs_.begin(), glyphs_.end(), first);
  for (; glyph != glyphs_.end() && *glyph <= last; ++glyph) {
    visit(static_cast<std::uint32_t>(glyph - glyphs_.begin()));
  }
}

/// Calls `visit(place, value of its range, offset in its range)`.
template <class Visit>
void KerningGroups::for_ranges(BigEndian table, Visit visit) const {
  for (std::size_t i = 0; i < table.u16(2); ++i) {
    const BigEndian range = table.from(4 + 6 * i);
    for_glyphs(range.u16(0), range.u16(2), [&](std::uint32_t place) {
      visit(place, range.u16(4), glyphs_[place] - range.u16(0));
    });
  }
}

/// Calls `visit(place, coverage index)`.
template <class Visit>
void KerningGroups::for_coverage(BigEndian coverage, Visit visit) const {
  if (coverage.u16(0) == 2) {
    for_ranges(coverage,
               [&](std::uint32_t place, int start, int offset) { visit(place, start + offset); });
    return;
  }
  for (int i = 0; i < coverage.u16(2); ++i) {
    const int index = coverage.u16(4 + 2 * i);
    for_glyphs(index, index, [&](std::uint32_t place) { visit(place, i); });
  }
}

void KerningGroups::split_by_class(Partition& partition, BigEndian class_definition) {
  partition.begin_split();
  const auto mark = [&](std::uint32_t place, int value, int /*offset*/) {
    if (value != 0) {
      partition.mark(place, value);
    }
  };
  if (class_definition.u16(0) == 2) {
    for_ranges(class_definition, mark);
    return;
  }
  const int first = class_definition.u16(2);
  for_glyphs(first, first + class_definition.u16(4) - 1, [&](std::uint32_t place) {
    mark(place, class_definition.u16(6 + 2 * (glyphs_[place] - first)), 0);
  });
}

void KerningGroups::list_pair(int first, int second) {
  for_glyphs(first, first, [&](std::uint32_t a) {
    for_glyphs(second, second, [&](std::uint32_t b) { listed.push_back({a, b, 0}); });
  });
}

void KerningGroups::read_pair_sets(BigEndian subtable) {
  const std::size_t record_size =
      2 + 2 * (std::popcount(subtable.u16(4)) + std::popcount(subtable.u16(6)));
  for_coverage(subtable.follow(2), [&](std::uint32_t place, int coverage_index) {
    const BigEndian set = subtable.follow(10 + 2 * coverage_index);
    for (std::size_t i = 0; i < set.u16(0) && i * record_size < set.size(); ++i) {
      list_pair(glyphs_[place], set.u16(2 + i * record_size));
    }
  });
}

bool KerningGroups::read_pair_lookup(BigEndian gpos, unsigned lookup) {
  constexpr int pair_type = 2;
  constexpr int extension_type = 9;
  const BigEndian header = gpos.follow(8).follow(2 + 2 * lookup);
  const bool extended = header.u16(0) == extension_type;
  if ((extended ? header.follow(6).u16(2) : header.u16(0)) != pair_type) {
    return false;
  }
  for (std::size_t i = 0; i < header.u16(4); ++i) {
    const BigEndian entry = header.follow(6 + 2 * i);
    const BigEndian subtable = extended ? entry.from(entry.u32(4)) : entry;
    if (subtable.u16(0) == 1) {
      read_pair_sets(subtable);
    } else if (subtable.u16(0) == 2) {
      left.begin_split();
      for_coverage(subtable.follow(2), [&](std::uint32_t place, int) { left.mark(place, 0); });
      split_by_class(left, subtable.follow(8));
      split_by_class(right, subtable.follow(10));
    }
  }
  return true;
}

bool KerningGroups::read_kern_table(BigEndian kern) {
  // Apple's version of the table has wider headers, and the format in the other byte.
  const bool apple = kern.u16(0) == 1;
  BigEndian subtable = kern.from(apple ? 8 : 4);
  for (std::uint32_t count = kern.u16(apple ? 6 : 2); count > 0; --count) {
    if ((apple ? subtable.u16(4) & 0xFF : subtable.u16(4) >> 8) != 0) {
      return false;
    }
    const BigEndian list = subtable.from(apple ? 8 : 6);
    const std::size_t pairs = std::min<std::size_t>(list.u16(0), list.size() / 6);
    for (std::size_t i = 0; i < pairs; ++i) {
      list_pair(list.u16(8 + 6 * i), list.u16(10 + 6 * i));
    }
    subtable = list.from(8 + 6 * pairs); // The stored length overflows in a long list.
  }
  return true;
}

void KerningGroups::isolate(int index) {
  for_glyphs(index, index, [&](std::uint32_t place) {
    left.isolate(place);
    right.isolate(place);
  });
}

} // namespace fieldbake::font
