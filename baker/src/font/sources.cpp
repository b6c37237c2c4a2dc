#include "font/sources.h"

#include "core/fail.h"
#include "font/bitmap_font.h"
#include "font/characters.h"
#include "job/files.h"
#include "platform/paths.h"
#include "text/spelling.h"
#include "text/text.h"

#include <algorithm>

namespace fieldbake::font {
namespace {

/// Reads a file and parses it, with the file's name in front of the parser's errors.
template <class Parse>
auto parse_file(JobContext& context, const std::filesystem::path& path, Parse parse) {
  Bytes file = context.read(path);
  return naming_file(path, [&] { return parse(file); });
}

void check_choice(const FaceChoice& choice, int most_faces, std::vector<std::string> tags) {
  if (choice.face > 0 && most_faces == 1) {
    fail(ErrorKind::usage, "--face does not apply: no font is a collection");
  }
  std::sort(tags.begin(), tags.end());
  tags.erase(std::unique(tags.begin(), tags.end()), tags.end());
  for (const AxisValue& axis : choice.axes) {
    if (tags.empty()) {
      fail(ErrorKind::usage, "--axis does not apply: no font is variable");
    }
    if (!std::binary_search(tags.begin(), tags.end(), axis.tag)) {
      fail(ErrorKind::usage, "there is no axis {}; use {}", in_quotes(axis.tag),
           list_alternatives(tags));
    }
  }
}

} // namespace

Typefaces read_fonts(const FontSources& sources, JobContext& context) {
  Typefaces fonts;
  int most_faces = 1;
  std::vector<std::string> tags;
  for (const std::filesystem::path& path : sources.files) {
    auto parsed = parse_file(context, path, [&](Bytes& file) -> std::variant<BmFont, OpenedFont> {
      if (looks_like_bmfont(file)) {
        return read_bmfont(file);
      }
      return open_outline_font(std::move(file), sources.choice, shown(path));
    });
    if (auto* opened = std::get_if<OpenedFont>(&parsed)) {
      most_faces = std::max(most_faces, opened->face_count);
      tags.insert(tags.end(), opened->axis_tags.begin(), opened->axis_tags.end());
      fonts.push_back(std::move(opened->typeface));
      continue;
    }
    const auto read_page = [&](std::string name) {
      std::replace(name.begin(), name.end(), '\\', '/'); // BMFont is a Windows tool.
      return context.read_image(path.parent_path() / from_utf8(name));
    };
    fonts.push_back(open_bitmap_font(std::get<BmFont>(std::move(parsed)), read_page, sources.mask,
                                     shown(path)));
  }
  check_choice(sources.choice, most_faces, std::move(tags));
  return fonts;
}

std::vector<char32_t> read_characters(const CharacterSources& sources, JobContext& context) {
  const auto read_text = [&](const std::filesystem::path& path) {
    try {
      return parse_file(context, path, decode_text);
    } catch (const Error& error) {
      if (path.has_extension()) {
        throw;
      }
      fail(error.kind(), "{}, or use --chars if these are the characters themselves", error.what());
    }
  };
  CharacterSet set;
  if (sources.chars.empty() && sources.charsets.empty() && sources.string_tables.empty()) {
    set.add_range(' ', '~');
  }
  set.add_text(sources.chars);
  for (const std::filesystem::path& path : sources.charsets) {
    set.add_charset(path, read_text);
  }
  for (const std::filesystem::path& path : sources.string_tables) {
    set.add_string_table(read_text(path));
  }
  std::vector<char32_t> characters = set.list();
  if (characters.empty()) {
    const auto& files = sources.charsets.empty() ? sources.string_tables : sources.charsets;
    fail(ErrorKind::input, "{} gives no printable characters; add some, or leave it out for ASCII",
         files.empty() ? "--chars" : shown(files.front()));
  }
  return characters;
}

} // namespace fieldbake::font
