// Writes assets straight from docs/asset-format.md, sharing no code with the baker.
#pragma once

#include "core/bytes.h"

#include <fieldbake/runtime/field.h>

#include <functional>
#include <string>

namespace fieldbake::test {

inline constexpr float infinity = std::numeric_limits<float>::infinity();
inline constexpr float not_a_number = std::numeric_limits<float>::quiet_NaN();

struct AssetPlan {
  TexelFormat format = TexelFormat::r32f;
  int width = 1;
  int height = 1;
  std::vector<Bytes> levels;
  AssetInfo info;
  int depth = 0;
  int layers = 0;
  std::vector<std::pair<std::string, Bytes>> tables;
};

template <class T>
Bytes packed(const std::vector<T>& values) {
  const ByteSpan bytes = bytes_of(std::span(values));
  return {bytes.begin(), bytes.end()};
}

Bytes build_asset(const AssetPlan& plan);

/// `distance` at each texel's centre, as r32f, r16f, r16, r8 or (in alpha) rgba8.
AssetPlan plan_distances(int width, int height, const std::function<float(Vec2)>& distance,
                         TexelFormat format = TexelFormat::r32f, AssetInfo info = {});

/// The hard-edged field of rows in which '#' is inside, by brute force. It does not wrap.
AssetPlan plan_picture(const std::vector<std::string>& rows, TexelFormat format, AssetInfo info);

/// An asset together with its bytes.
struct OwnedAsset {
  explicit OwnedAsset(const AssetPlan& plan);
  OwnedAsset(const OwnedAsset&) = delete;

  Field field() const;

  Bytes bytes;
  Asset asset;
};

} // namespace fieldbake::test
