// Which glyphs a font's kerning tables treat alike. Asking a shaper about every pair would cost the
// square of the glyph count; with these groups, one pair speaks for many.
#pragma once

#include "font/big_endian.h"
#include "font/kerning.h"

#include <map>

namespace fieldbake::font {

/// Glyphs in groups that can only be split further.
class Partition {
public:
  explicit Partition(std::size_t count) : groups_(count) {}

  /// Starts a new reason to tell glyphs apart.
  void begin_split() { splits_.clear(); }

  /// Parts a glyph from those of its group that get another key, or none, in this split.
  void mark(std::size_t glyph, std::uint32_t key);

  void isolate(std::size_t glyph) { groups_[glyph] = ++last_group_; }

  std::uint32_t group_of(std::size_t glyph) const { return groups_[glyph]; }

private:
  std::vector<std::uint32_t> groups_;
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> splits_;
  std::uint32_t last_group_ = 0;
};

/// Only the structure of the tables is read; what they do to a pair is for the shaper to say.
/// Glyphs go by their place in the list.
class KerningGroups {
public:
  /// `glyphs` are glyph indices in ascending order, and must outlive this.
  explicit KerningGroups(std::span<const int> glyphs)
      : left(glyphs.size()), right(glyphs.size()), glyphs_(glyphs) {}

  /// Returns false, having done nothing, if the lookup does not adjust pairs.
  bool read_pair_lookup(BigEndian gpos, unsigned lookup);

  /// Returns false if the table is more than lists of pairs.
  bool read_kern_table(BigEndian kern);

  /// For a glyph index that is kerned in some other way.
  void isolate(int index);

  Partition left;
  Partition right;
  std::vector<KerningPair> listed; ///< Pairs that a table names one by one. In no order.

private:
  void read_pair_sets(BigEndian subtable);
  void split_by_class(Partition& partition, BigEndian class_definition);
  void list_pair(int first, int second);

  template <class Visit>
  void for_glyphs(int first, int last, Visit visit) const;
  template <class Visit>
  void for_ranges(BigEndian table, Visit visit) const;
  template <class Visit>
  void for_coverage(BigEndian coverage, Visit visit) const;

  std::span<const int> glyphs_;
};

} // namespace fieldbake::font
