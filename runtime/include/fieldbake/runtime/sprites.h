// The sprites of an atlas baked by `fieldbake decal`. Nothing is copied or allocated.
#pragma once

#include <fieldbake/runtime/asset.h>

#include <cstddef>
#include <optional>
#include <string_view>

namespace fieldbake {

/// To draw a sprite where its image would have been, map `texels` onto `placement`.
struct Sprite {
  std::string_view name; ///< UTF-8, within the asset's bytes. A NUL follows it there.
  int page = 0;
  Rect texels;    ///< Where it lies in the largest level of its page, padding included.
  Rect placement; ///< The part of its image that `texels` covers, in that image's pixels.
  int source_width = 0;
  int source_height = 0;
};

class Sprites {
public:
  /// Checks the whole table. The asset's bytes must outlive the result; the `Asset` need not.
  static Result<Sprites> open(const Asset& asset);

  int count() const { return count_; }

  /// Sprites are in the order of their names' bytes. `index` must be below `count()`.
  Sprite operator[](int index) const;

  /// By binary search.
  std::optional<Sprite> find(std::string_view name) const;

private:
  ByteRange records_;
  ByteRange names_;
  std::size_t record_size_ = 0;
  int count_ = 0;
};

} // namespace fieldbake
