#include "asset_builder.h"
#include "support/catch.h"

#include <cstring>
#include <set>

namespace fieldbake::test {
namespace {

AssetPlan atlas_plan() {
  return {.format = TexelFormat::r8,
          .width = 4,
          .height = 2,
          .levels = {Bytes(16, 1), Bytes(4, 2), Bytes(2, 3)},
          .info = {Kind::atlas,
                   Wrap::y,
                   Metric::manhattan,
                   ValueChannel::red,
                   -16,
                   8,
                   8,
                   {1, 2, 3},
                   40,
                   20,
                   {-1, -2, 42, 24}},
          .layers = 2,
          .tables = {{"ODDS", {1, 2, 3, 4, 5}}, {"NONE", {}}, {"LAST", {9}}}};
}

// Offsets in the file of `atlas_plan`.
constexpr std::size_t key_values_at = 80 + 3 * 24 + 4;
constexpr std::size_t metadata_at = key_values_at + 24 + 4 + 10;

template <class T>
LoadError error_with(std::size_t offset, T value) {
  Bytes bytes = build_asset(atlas_plan());
  std::memcpy(&bytes[offset], &value, sizeof value);
  return Asset::open(bytes.data(), bytes.size()).error();
}

TEST_CASE("an asset gives back what was written, without copying") {
  const OwnedAsset owned(atlas_plan());
  const Asset& asset = owned.asset;
  const AssetInfo& info = asset.info();
  CHECK(std::vector{asset.width(), asset.height(), asset.depth(), asset.page_count(),
                    asset.level_count(), info.source_width,
                    info.source_height} == std::vector{4, 2, 1, 2, 3, 40, 20});
  CHECK((info.kind == Kind::atlas && info.wrap == Wrap::y && info.metric == Metric::manhattan));
  CHECK(std::vector{info.scale, info.bias, info.spread, info.spacing.x, info.spacing.y,
                    info.spacing.z, info.placement.x, info.placement.y, info.placement.width,
                    info.placement.height} ==
        std::vector<float>{-16, 8, 8, 1, 2, 3, -1, -2, 42, 24});
  CHECK(asset.level(0).texels.data == &owned.bytes[owned.bytes.size() - 16]);
  CHECK((asset.level(2).width == 1 && asset.level(2).height == 1));
  CHECK(asset.level(2).texels.data[1] == 3);
  CHECK(asset.table("ODDS").size == 5);
  CHECK(asset.table("LAST").data[0] == 9);
  CHECK(asset.table("NONE").size == 0);
  CHECK(asset.table("MISS").size == 0);
}

TEST_CASE("every truncated length is reported as that") {
  const Bytes whole = build_asset(atlas_plan());
  for (std::size_t size = 0; size < whole.size(); ++size) {
    const Bytes part(whole.data(), whole.data() + size); // Its own block, for the sanitizer.
    REQUIRE(Asset::open(part.data(), size).error() == LoadError::truncated);
  }
}

TEST_CASE("each fault in the container has its own error") {
  CHECK(error_with(1, 'X') == LoadError::not_ktx2);
  CHECK(error_with(12, 10) == LoadError::unsupported_format);
  CHECK(error_with(20, 0) == LoadError::bad_dimensions);
  CHECK(error_with(20, 65536) == LoadError::bad_dimensions);
  CHECK(error_with(20, 0xFFFF'0000FFFF) == LoadError::bad_dimensions);
  CHECK(error_with(20, 5) == LoadError::bad_levels);
  CHECK(error_with(24, 0) == LoadError::unsupported_layout);
  CHECK(error_with(28, 2) == LoadError::unsupported_layout);
  CHECK(error_with(36, 6) == LoadError::unsupported_layout);
  CHECK(error_with(40, 4) == LoadError::bad_levels);
  CHECK(error_with(40, -1) == LoadError::bad_levels);
  CHECK(error_with(44, 2) == LoadError::unsupported_layout);
  CHECK(error_with(56, -1) == LoadError::truncated);
  CHECK(error_with(60, 0) == LoadError::no_metadata);
  CHECK(error_with(80, std::int64_t{-8}) == LoadError::truncated);
  CHECK(error_with(key_values_at, -1) == LoadError::bad_key_values);
}

TEST_CASE("each fault in the metadata has its own error") {
  CHECK(error_with(metadata_at - 2, 'x') == LoadError::no_metadata);
  CHECK(error_with(metadata_at, 2) == LoadError::newer_version);
  CHECK(error_with(metadata_at, 0) == LoadError::bad_metadata);
  CHECK(error_with(metadata_at + 4, Kind{0}) == LoadError::bad_metadata);
  CHECK(error_with(metadata_at + 4, Kind::closest_point) == LoadError::bad_metadata);
  CHECK(error_with(metadata_at + 5, Wrap{8}) == LoadError::bad_metadata);
  CHECK(error_with(metadata_at + 7, ValueChannel::alpha) == LoadError::bad_metadata);
  CHECK(error_with(metadata_at + 8, infinity) == LoadError::bad_metadata);
  CHECK(error_with(metadata_at + 16, not_a_number) == LoadError::bad_metadata);
  CHECK(error_with(metadata_at + 16, infinity) == LoadError::none);
  CHECK(error_with(metadata_at + 20, 0.0F) == LoadError::bad_metadata);
  CHECK(error_with(metadata_at + 24, 3e38F) == LoadError::bad_metadata);
  CHECK(error_with(metadata_at + 28, 1e-44F) == LoadError::bad_metadata);
  CHECK(error_with(metadata_at + 32, -1) == LoadError::bad_metadata);
  CHECK(error_with(metadata_at + 56, 4) == LoadError::bad_table);
  CHECK(error_with(metadata_at + 64, -1) == LoadError::bad_table);
}

TEST_CASE("what a later release may add to the metadata is skipped") {
  // With one table fewer in the count, the last is just bytes after the end.
  Bytes bytes = build_asset(atlas_plan());
  bytes[metadata_at + 56] = 2;
  const auto asset = Asset::open(bytes.data(), bytes.size());
  REQUIRE(asset);
  CHECK(asset->table("ODDS").size == 5);
  CHECK(asset->table("LAST").size == 0);
}

TEST_CASE("every error has its own description") {
  std::set<std::string> sentences;
  const int count = static_cast<int>(LoadError::no_such_image) + 2;
  for (int i = 0; i < count; ++i) {
    sentences.insert(describe(static_cast<LoadError>(i)));
  }
  CHECK(sentences.size() == count);
}

TEST_CASE("a field opens only what holds distances, and only pages that are there") {
  const OwnedAsset heights({.levels = {Bytes(4)}, .info = {Kind::height}});
  const OwnedAsset volume({.levels = {Bytes(8)}, .depth = 2});
  const OwnedAsset atlas(atlas_plan());
  CHECK(Field::open(heights.asset).error() == LoadError::wrong_kind);
  CHECK(Field::open(volume.asset).error() == LoadError::wrong_kind);
  CHECK(Field::open(atlas.asset, 1).error() == LoadError::none);
  CHECK(Field::open(atlas.asset, 2).error() == LoadError::no_such_image);
  CHECK(Field::open(atlas.asset, -1).error() == LoadError::no_such_image);
  CHECK(Texels::open(atlas.asset, 0, 3).error() == LoadError::no_such_image);
}

TEST_CASE("the bytes may have any alignment") {
  const auto format = GENERATE(TexelFormat::r32f, TexelFormat::r16f, TexelFormat::r16);
  const OwnedAsset aligned(plan_distances(8, 8, [](Vec2 at) { return at.x - at.y; }, format));
  const std::vector<Vec2> positions(41, {3.25F, 4.5F});
  for (std::size_t shift = 1; shift < 8; ++shift) {
    Bytes shifted(shift);
    append(shifted, aligned.bytes);
    const auto asset = Asset::open(&shifted[shift], aligned.bytes.size());
    REQUIRE(asset);
    std::vector<float> distances(41);
    Field::open(*asset)->distances(positions.data(), 41, distances.data());
    CHECK(distances == std::vector(41, aligned.field().distance(positions[0])));
  }
}

} // namespace
} // namespace fieldbake::test
