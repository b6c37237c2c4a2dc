// Texels that are stored as they are.
#include "encode/encode.h"

#include "encode/levels.h"

namespace fieldbake {
namespace {

template <class T>
Texture encode_integers(View<const T> values, TexelFormat format, const AssetInfo& info) {
  Texture texture = empty_texture(values, format, info);
  texture.info.scale = 1;
  texture.info.bias = 0;
  borrow_level(texture, values);
  return texture;
}

} // namespace

Texture encode_points(View<const Point> points, const AssetInfo& info) {
  return encode_integers(points, TexelFormat::rg16_uint, info);
}

Texture encode_ids(View<const std::uint16_t> ids, const AssetInfo& info) {
  return encode_integers(ids, TexelFormat::r16_uint, info);
}

Texture join_pages(std::span<const Texture> pages) {
  assert(!pages.empty());
  const Texture& first = pages.front();
  Texture joined{.format = first.format,
                 .width = first.width,
                 .height = first.height,
                 .pages = static_cast<int>(pages.size()),
                 .info = first.info,
                 .tables = first.tables};
  for (std::size_t level = 0; level < first.levels.size(); ++level) {
    auto& bytes = joined.storage.emplace_back(first.levels[level].size() * pages.size());
    joined.levels.emplace_back(bytes.span());
    std::uint8_t* next = bytes.data();
    for (const Texture& page : pages) {
      assert(page.format == first.format && page.width == first.width &&
             page.height == first.height && page.levels.size() == first.levels.size());
      next = std::copy(page.levels[level].begin(), page.levels[level].end(), next);
    }
  }
  return joined;
}

} // namespace fieldbake
