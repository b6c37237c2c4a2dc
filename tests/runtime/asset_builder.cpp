#include "asset_builder.h"

#include "support/catch.h"

namespace fieldbake::test {
namespace {

void append_entry(Bytes& out, ByteSpan entry) {
  append_le<std::uint32_t>(out, entry.size());
  append(out, entry);
  out.resize(out.size() + (4 - entry.size() % 4) % 4);
}

Bytes metadata_entry(const AssetPlan& plan) {
  const AssetInfo& info = plan.info;
  Bytes out{'f', 'i', 'e', 'l', 'd', 'b', 'a', 'k', 'e', 0};
  append_le<std::uint32_t>(out, 1);
  out.insert(out.end(),
             {static_cast<std::uint8_t>(info.kind), static_cast<std::uint8_t>(info.wrap),
              static_cast<std::uint8_t>(info.metric), static_cast<std::uint8_t>(info.channel)});
  append(out, packed<float>({info.scale, info.bias, info.spread, info.spacing.x, info.spacing.y,
                             info.spacing.z}));
  append(out, packed<std::int32_t>({info.source_width, info.source_height}));
  append(out, packed<Rect>({info.placement}));
  append_le<std::uint32_t>(out, plan.tables.size());
  for (const auto& [name, bytes] : plan.tables) {
    append(out, bytes_of(name));
    append_entry(out, bytes);
  }
  return out;
}

/// Rounds towards zero, and has no subnormal numbers.
std::uint16_t truncated_half(float value) {
  const auto bits = std::bit_cast<std::uint32_t>(value);
  const int exponent = static_cast<int>(bits >> 23 & 0xFF) - 112;
  const std::uint32_t size = exponent > 30 ? 0x7C00 : exponent << 10 | (bits >> 13 & 0x3FF);
  return (bits >> 16 & 0x8000) | (exponent > 0 ? size : 0);
}

} // namespace

Bytes build_asset(const AssetPlan& plan) {
  using namespace std::string_view_literals;
  Bytes key_values;
  append_entry(key_values, bytes_of("KTXorientation\0rd\0"sv));
  append_entry(key_values, metadata_entry(plan));

  // The runtime does not read the format descriptor, so an empty one stands in.
  const int count = static_cast<int>(plan.levels.size());
  const int descriptor = 80 + 24 * count;
  Bytes out{0xAB, 0x4B, 0x54, 0x58, 0x20, 0x32, 0x30, 0xBB, 0x0D, 0x0A, 0x1A, 0x0A};
  append(out,
         packed<std::int32_t>({static_cast<int>(plan.format), 1, plan.width, plan.height,
                               plan.depth, plan.layers, 1, count, 0, descriptor, 4, descriptor + 4,
                               static_cast<int>(key_values.size()), 0, 0, 0, 0}));
  Bytes texels;
  std::vector<std::uint64_t> index;
  for (auto level = plan.levels.rbegin(); level != plan.levels.rend(); ++level) {
    index.insert(index.begin(), {descriptor + 4 + key_values.size() + texels.size(), level->size(),
                                 level->size()});
    append(texels, *level);
  }
  append(out, packed(index));
  append_le<std::uint32_t>(out, 4);
  append(out, key_values);
  append(out, texels);
  return out;
}

AssetPlan plan_distances(int width, int height, const std::function<float(Vec2)>& distance,
                         TexelFormat format, AssetInfo info) {
  if (format != TexelFormat::r32f && format != TexelFormat::r16f) {
    const bool is_signed = info.kind == Kind::signed_distance;
    info.spread = std::isfinite(info.spread) ? info.spread : 8;
    info.scale = is_signed ? -2 * info.spread : info.spread;
    info.bias = is_signed ? info.spread : 0;
    info.channel = format == TexelFormat::rgba8 ? ValueChannel::alpha : ValueChannel::red;
  }
  Bytes texels;
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      const Vec2 centre{(x + 0.5F) * info.spacing.x, (y + 0.5F) * info.spacing.y};
      const float value =
          (std::clamp(distance(centre), -info.spread, info.spread) - info.bias) / info.scale;
      if (format == TexelFormat::r32f) {
        append_le<float>(texels, value);
      } else if (format == TexelFormat::r16f) {
        append_le<std::uint16_t>(texels, truncated_half(value));
      } else if (format == TexelFormat::r16) {
        append_le<std::uint16_t>(texels, std::lround(value * 65535));
      } else {
        texels.resize(texels.size() + (format == TexelFormat::rgba8 ? 3 : 0), 77);
        texels.push_back(std::lround(value * 255));
      }
    }
  }
  return {format, width, height, {texels}, info};
}

AssetPlan plan_picture(const std::vector<std::string>& rows, TexelFormat format, AssetInfo info) {
  const int width = static_cast<int>(rows[0].size());
  const int height = static_cast<int>(rows.size());
  const auto distance = [&](Vec2 at) {
    const char here = rows[static_cast<int>(at.y)][static_cast<int>(at.x)];
    float nearest = infinity;
    for (int i = 0; i < width * height; ++i) {
      const int x = i % width;
      const int y = i / width;
      if (rows[y][x] != here) {
        nearest = std::min(nearest, length(Vec2{x + 0.5F, y + 0.5F} - at));
      }
    }
    if (info.kind == Kind::unsigned_distance) {
      return here == '#' ? 0 : nearest;
    }
    return here == '#' ? 0.5F - nearest : nearest - 0.5F;
  };
  return plan_distances(width, height, distance, format, info);
}

OwnedAsset::OwnedAsset(const AssetPlan& plan) : bytes(build_asset(plan)) {
  const auto opened = Asset::open(bytes.data(), bytes.size());
  REQUIRE(opened.error() == LoadError::none);
  asset = *opened;
}

Field OwnedAsset::field() const {
  const auto opened = Field::open(asset);
  REQUIRE(opened.error() == LoadError::none);
  return *opened;
}

} // namespace fieldbake::test
