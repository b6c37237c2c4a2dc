// A checked view of a baked KTX2 file. Nothing is copied or allocated.
#pragma once

#include <fieldbake/runtime/asset_info.h>
#include <fieldbake/runtime/result.h>

#include <cstddef>
#include <cstdint>

namespace fieldbake {

/// Bytes that someone else owns. They may have any alignment.
struct ByteRange {
  const std::uint8_t* data = nullptr;
  std::size_t size = 0;
};

/// One mip level, ready to upload: rows without padding, top first; pages or slices in order.
struct Level {
  int width = 0;
  int height = 0;
  int depth = 1;
  ByteRange texels;
};

class Asset {
public:
  /// Checks any bytes whatever. They must outlive the asset and every view made from it.
  static Result<Asset> open(const void* bytes, std::size_t size);

  const AssetInfo& info() const { return info_; }
  TexelFormat format() const { return format_; }
  int width() const { return width_; }
  int height() const { return height_; }
  int depth() const { return depth_; }      ///< More than 1 only in a volume.
  int page_count() const { return pages_; } ///< More than 1 only in an atlas.
  int level_count() const { return levels_; }

  /// Level 0 is the largest. `index` must be below `level_count()`.
  Level level(int index) const;

  /// The table with a four-letter name from docs/asset-format.md; empty if there is none.
  ByteRange table(const char* name) const;

private:
  ByteRange file_;
  ByteRange tables_;
  AssetInfo info_;
  TexelFormat format_ = TexelFormat::r8;
  int width_ = 0;
  int height_ = 0;
  int depth_ = 0;
  int pages_ = 0;
  int levels_ = 0;
};

} // namespace fieldbake
