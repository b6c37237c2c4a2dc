// HarfBuzz shapes characters, not glyphs. So it is given a font with only the positioning tables,
// in which private-use characters stand for glyph indices and every advance is zero: whatever moves
// a glyph is then kerning.
#include "font/shaper.h"

#include "core/fail.h"
#include "core/parallel.h"
#include "font/kerning_groups.h"

#include <hb-ot.h>
#include <hb.h>

#include <algorithm>
#include <array>
#include <memory>

namespace fieldbake::font {
namespace {

template <class T>
using HarfBuzz = std::unique_ptr<T, void (*)(T*)>;

constexpr hb_codepoint_t first_stand_in = 0xF0000;
constexpr hb_codepoint_t pair_separator = first_stand_in + 0xFFFF; ///< No font has this glyph.
constexpr std::size_t max_class_pairs = std::size_t{1} << 26;

/// For glyphs that are left unkerned.
constexpr hb_script_t unkerned = HB_SCRIPT_INVALID;

class PairShaper {
public:
  explicit PairShaper(const ShapingSource& source) : scale_(source.units_per_em * 64) {
    for (const char* name : {"GDEF", "GPOS", "kern", "kerx"}) {
      const Bytes& bytes = tables_[name] = source.table(name);
      if (!bytes.empty()) {
        hb_blob_t* blob = hb_blob_create(reinterpret_cast<const char*>(bytes.data()),
                                         static_cast<unsigned>(bytes.size()),
                                         HB_MEMORY_MODE_READONLY, nullptr, nullptr);
        hb_face_builder_add_table(face_.get(), hb_tag_from_string(name, 4), blob);
        hb_blob_destroy(blob);
      }
    }
    hb_face_set_upem(face_.get(), source.units_per_em);
    hb_face_set_glyph_count(face_.get(), 0xFFFF);

    const HarfBuzz<hb_font_funcs_t> functions(hb_font_funcs_create(), hb_font_funcs_destroy);
    hb_font_funcs_set_nominal_glyph_func(
        functions.get(),
        [](hb_font_t*, void*, hb_codepoint_t code, hb_codepoint_t* glyph, void*) -> hb_bool_t {
          *glyph = code - first_stand_in;
          return code >= first_stand_in;
        },
        nullptr, nullptr);
    hb_font_funcs_set_glyph_h_advance_func(
        functions.get(), [](hb_font_t*, void*, hb_codepoint_t, void*) { return 0; }, nullptr,
        nullptr);
    font_.reset(hb_font_create(face_.get()));
    hb_font_set_funcs(font_.get(), functions.get(), nullptr, nullptr);
    hb_font_set_scale(font_.get(), scale_, scale_);
    hb_font_set_var_coords_normalized(font_.get(), source.coordinates.data(),
                                      static_cast<unsigned>(source.coordinates.size()));
    hb_font_make_immutable(font_.get());
  }

  bool is_mark(int glyph) const {
    return hb_ot_layout_get_glyph_class(face_.get(), glyph) == HB_OT_LAYOUT_GLYPH_CLASS_MARK;
  }

  KerningGroups group(std::span<const int> glyphs) const {
    KerningGroups groups(glyphs);
    const HarfBuzz<hb_set_t> lookups(hb_set_create(), hb_set_destroy);
    const HarfBuzz<hb_set_t> special(hb_set_create(), hb_set_destroy);
    constexpr std::array<hb_tag_t, 3> features{HB_TAG('k', 'e', 'r', 'n'),
                                               HB_TAG('d', 'i', 's', 't'), HB_TAG_NONE};
    hb_ot_layout_collect_lookups(face_.get(), HB_OT_TAG_GPOS, nullptr, nullptr, features.data(),
                                 lookups.get());
    for (hb_codepoint_t lookup = HB_SET_VALUE_INVALID; hb_set_next(lookups.get(), &lookup) != 0;) {
      if (!groups.read_pair_lookup(BigEndian(tables_.at("GPOS")), lookup)) {
        hb_ot_layout_lookup_collect_glyphs(face_.get(), HB_OT_TAG_GPOS, lookup, special.get(),
                                           special.get(), special.get(), nullptr);
      }
    }
    const bool opaque =
        !groups.read_kern_table(BigEndian(tables_.at("kern"))) || !tables_.at("kerx").empty();
    for (const int glyph : glyphs) {
      if (opaque || hb_set_has(special.get(), glyph) != 0) {
        groups.isolate(glyph);
      }
    }
    return groups;
  }

  /// Fills in the advance of each pair, whose glyphs are places in `glyphs`.
  void shape(std::span<KerningPair* const> pairs, std::span<const int> glyphs,
             hb_script_t script) const {
    std::vector<hb_codepoint_t> text;
    for (const KerningPair* pair : pairs) {
      text.insert(text.end(), {first_stand_in + glyphs[pair->left],
                               first_stand_in + glyphs[pair->right], pair_separator});
    }
    const HarfBuzz<hb_buffer_t> buffer(hb_buffer_create(), hb_buffer_destroy);
    hb_buffer_add_codepoints(buffer.get(), text.data(), static_cast<int>(text.size()), 0, -1);
    hb_buffer_set_direction(buffer.get(), HB_DIRECTION_LTR);
    hb_buffer_set_script(buffer.get(), script);

    std::vector<hb_feature_t> attachments;
    for (const char* name : {"abvm", "blwm", "curs", "mark", "mkmk"}) {
      attachments.push_back(
          {hb_tag_from_string(name, 4), 0, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END});
    }
    hb_shape(font_.get(), buffer.get(), attachments.data(),
             static_cast<unsigned>(attachments.size()));

    unsigned count = 0;
    const hb_glyph_position_t* at = hb_buffer_get_glyph_positions(buffer.get(), &count);
    if (count != text.size()) {
      fail(ErrorKind::input, "its kerning tables cannot be applied; get a sound copy of the font");
    }
    for (KerningPair* pair : pairs) {
      const std::int64_t shift = std::int64_t{at[0].x_advance} + at[1].x_offset - at[0].x_offset;
      pair->advance = static_cast<float>(shift) / static_cast<float>(scale_);
      at += 3;
    }
  }

private:
  std::map<std::string_view, Bytes> tables_;
  HarfBuzz<hb_face_t> face_{hb_face_builder_create(), hb_face_destroy};
  HarfBuzz<hb_font_t> font_{nullptr, hb_font_destroy};
  int scale_;
};

/// A font may kern each script by different lookups. A glyph has that of its first character.
std::vector<hb_script_t> scripts_of(const PairShaper& shaper, const FaceInfo& face,
                                    std::span<const int> glyphs) {
  std::vector<char32_t> characters(face.glyph_count, ' ');
  std::for_each(face.characters.rbegin(), face.characters.rend(),
                [&](CharacterMapping mapping) { characters[mapping.glyph] = mapping.character; });
  std::vector<hb_script_t> scripts;
  for (const int glyph : glyphs) {
    const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), characters[glyph]);
    if (shaper.is_mark(glyph) || hb_script_get_horizontal_direction(script) == HB_DIRECTION_RTL) {
      scripts.push_back(unkerned);
    } else {
      const bool shared = script == HB_SCRIPT_INHERITED || script == HB_SCRIPT_UNKNOWN;
      scripts.push_back(shared ? HB_SCRIPT_COMMON : script);
    }
  }
  return scripts;
}

/// Numbers the groups from 1, with each script apart, and returns the members of each.
std::vector<std::vector<std::uint32_t>> number_classes(const Partition& partition,
                                                       std::span<const hb_script_t> scripts,
                                                       std::vector<std::uint32_t>& classes) {
  std::vector<std::vector<std::uint32_t>> members(1);
  std::map<std::pair<std::uint32_t, hb_script_t>, std::size_t> numbers;
  classes.assign(scripts.size(), 0);
  for (std::uint32_t glyph = 0; glyph < scripts.size(); ++glyph) {
    if (scripts[glyph] != unkerned) {
      const std::pair key{partition.group_of(glyph), scripts[glyph]};
      classes[glyph] =
          static_cast<std::uint32_t>(numbers.try_emplace(key, members.size()).first->second);
      members.resize(numbers.size() + 1);
      members[classes[glyph]].push_back(glyph);
    }
  }
  return members;
}

/// A pair that speaks for two classes: one that is not an exception, unless all are.
KerningPair typical_pair(std::span<const std::uint32_t> lefts,
                         std::span<const std::uint32_t> rights,
                         std::span<const std::span<const KerningPair>> listed_by_left) {
  for (const std::uint32_t left : lefts) {
    const std::span<const KerningPair> listed = listed_by_left[left];
    for (const std::uint32_t right : rights) {
      const KerningPair pair{left, right, 0};
      if (!std::binary_search(listed.begin(), listed.end(), pair, in_pair_order)) {
        return pair;
      }
    }
  }
  return {lefts[0], rights[0], 0};
}

void shape_pairs(const PairShaper& shaper, std::vector<KerningPair>& pairs,
                 std::span<const int> glyphs, std::span<const hb_script_t> scripts) {
  constexpr int pairs_per_run = 1024;
  const auto runs = static_cast<int>((pairs.size() + pairs_per_run - 1) / pairs_per_run);
  parallel_for(runs, 1, [&](int begin, int end) {
    for (std::size_t run = begin; std::cmp_less(run, end); ++run) {
      std::map<hb_script_t, std::vector<KerningPair*>> by_script;
      for (std::size_t i = run * pairs_per_run; i < (run + 1) * pairs_per_run && i < pairs.size();
           ++i) {
        // Digits and punctuation take their neighbour's script, and that of Latin among themselves.
        hb_script_t script = scripts[pairs[i].left];
        script = script == HB_SCRIPT_COMMON ? scripts[pairs[i].right] : script;
        by_script[script == HB_SCRIPT_COMMON ? HB_SCRIPT_LATIN : script].push_back(&pairs[i]);
      }
      for (const auto& [script, batch] : by_script) {
        shaper.shape(batch, glyphs, script);
      }
    }
  });
}

} // namespace

Kerning shape_kerning(const ShapingSource& source, const FaceInfo& face,
                      std::span<const int> glyphs) {
  const PairShaper shaper(source);
  const std::vector<hb_script_t> scripts = scripts_of(shaper, face, glyphs);
  KerningGroups groups = shaper.group(glyphs);

  Kerning kerning;
  const auto lefts = number_classes(groups.left, scripts, kerning.left_classes);
  const auto rights = number_classes(groups.right, scripts, kerning.right_classes);
  if (lefts.size() * rights.size() > max_class_pairs) {
    fail(ErrorKind::input, "it kerns {} by {} kinds of glyph, too many to tabulate; bake fewer",
         lefts.size(), rights.size());
  }

  std::vector<KerningPair>& listed = groups.listed;
  std::erase_if(listed, [&](const KerningPair& pair) {
    return scripts[pair.left] == unkerned || scripts[pair.right] == unkerned;
  });
  std::sort(listed.begin(), listed.end(), in_pair_order);
  listed.erase(std::unique(listed.begin(), listed.end(), std::not_fn(in_pair_order)), listed.end());
  shape_pairs(shaper, listed, glyphs, scripts);

  std::vector<std::span<const KerningPair>> listed_by_left(glyphs.size());
  for (std::uint32_t glyph = 0; glyph < glyphs.size(); ++glyph) {
    listed_by_left[glyph] = pairs_from(listed, glyph);
  }
  std::vector<KerningPair> typical;
  for (std::size_t left = 1; left < lefts.size(); ++left) {
    for (std::size_t right = 1; right < rights.size(); ++right) {
      typical.push_back(typical_pair(lefts[left], rights[right], listed_by_left));
    }
  }
  shape_pairs(shaper, typical, glyphs, scripts);

  for (const auto& [left, right, advance] : typical) {
    if (advance != 0) {
      kerning.class_pairs.push_back(
          {kerning.left_classes[left], kerning.right_classes[right], advance});
    }
  }
  for (const KerningPair& pair : listed) {
    const std::size_t row = kerning.left_classes[pair.left] - 1;
    const std::size_t column = kerning.right_classes[pair.right] - 1;
    if (pair.advance != typical[row * (rights.size() - 1) + column].advance) {
      kerning.glyph_pairs.push_back(pair);
    }
  }
  return kerning;
}

} // namespace fieldbake::font
