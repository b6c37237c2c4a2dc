// Encoded texels with their meaning: what every container is written from.
#pragma once

#include "core/buffer.h"
#include "core/bytes.h"

#include <fieldbake/runtime/asset_info.h>

#include <string>
#include <vector>

namespace fieldbake {

/// One of the asset's tables, laid out as docs/asset-format.md says.
struct Table {
  std::string name; ///< Four letters.
  Bytes bytes;
};

struct Texture {
  TexelFormat format = TexelFormat::r8;
  int width = 0;
  int height = 0;
  int depth = 1; ///< Slices of a volume.
  int pages = 1; ///< Pages of an atlas: KTX2's array layers.

  /// Largest first. A level holds its pages or slices in order, and rows without padding. It lies
  /// in `storage` or, where encoding changes nothing, in the values that were encoded.
  std::vector<ByteSpan> levels;
  std::vector<Buffer<std::uint8_t>> storage;

  AssetInfo info;
  std::vector<Table> tables;
};

inline bool is_floating(TexelFormat format) {
  return format == TexelFormat::r16f || format == TexelFormat::r32f;
}

/// The bytes of one texel or, for `bc4`, of one block of 4 x 4 texels.
int block_bytes(TexelFormat format);

/// The bytes of one page or slice of that size.
std::size_t image_bytes(TexelFormat format, int width, int height);

/// One page of `texture` with all its levels. It points into `texture`, and has no tables.
Texture page_of(const Texture& texture, int page);

} // namespace fieldbake
