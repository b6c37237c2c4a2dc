// What holds for every query: no allocation, no shared state, and the same bits on every machine.
#include "asset_builder.h"
#include "core/random.h"
#include "support/catch.h"

#include <fieldbake/runtime/dynamic_field.h>
#include <fieldbake/runtime/shapes.h>
#include <fieldbake/runtime/terrain.h>
#include <fieldbake/runtime/volume.h>

#include <cstdlib>
#include <thread>

namespace {
thread_local int allocations = 0;
}

// Not inlined, or GCC sees `free` meet `new` and warns.
[[gnu::noinline]] void* operator new(std::size_t size, const std::nothrow_t&) noexcept {
  ++allocations;
  return std::malloc(size + 1);
}
[[gnu::noinline]] void* operator new(std::size_t size) {
  return operator new(size, std::nothrow);
}
[[gnu::noinline]] void operator delete(void* block) noexcept {
  std::free(block);
}
[[gnu::noinline]] void operator delete(void* block, std::size_t) noexcept {
  std::free(block);
}

namespace fieldbake::test {
namespace {

struct Fingerprint {
  std::uint64_t hash = 0;

  void add(float value) { hash = Random(hash ^ std::bit_cast<std::uint32_t>(value + 0.0F)).bits(); }
  void add(Vec2 value) {
    add(value.x);
    add(value.y);
  }
};

AssetPlan blobs(TexelFormat format) {
  const auto shape = unite(Circle{{10, 12}, 6}, Capsule{{20, 5}, {26, 27}, 2});
  return plan_distances(32, 32, [&](Vec2 at) { return shape.distance(at); }, format,
                        {.wrap = Wrap::x});
}

struct Views {
  explicit Views(const Bytes& bytes) : asset(*Asset::open(bytes.data(), bytes.size())) {}

  Asset asset;
  Field field = Field::open(asset)->placed({{1, 2}, 0.7F});
  Volume volume = *Volume::open(asset);
};

std::uint64_t query_everything(const Views& views) {
  const Field& field = views.field;
  const Volume& volume = views.volume;
  Random random(4);
  Fingerprint print;
  for (int i = 0; i < 100; ++i) {
    Vec2 at[4];
    for (Vec2& position : at) {
      position = {random.unit() * 26, random.unit() * 26};
    }
    float batch[4];
    field.distances(at, 4, batch);
    print.add(batch[i % 4]);
    print.add(field.distance(at[0], Filter::bicubic));
    print.add(field.gradient(at[0]));
    print.add(field.closest_point(at[1]).value_or(Vec2{}));
    print.add(push_out(field, at[2], 1).value_or(Contact{}).position);
    print.add(cast_ray(subtract(field, Circle{at[3], 2}), at[0], at[1]).value_or(Contact{}).normal);
    print.add(volume.distance({at[0].x, at[0].y, at[1].x}));
    print.add(volume.gradient({at[0].x, at[0].y, at[1].x}).x);
  }
  return print.hash;
}

std::uint64_t edit_often(DynamicField& level) {
  Random random(5);
  Fingerprint print;
  for (int i = 0; i < 40; ++i) {
    const Circle brush{{random.unit() * 40, random.unit() * 30}, random.unit() * 8};
    i % 2 == 0 ? level.add(brush) : level.remove(brush);
    for (int texel = 0; texel < level.width() * level.height(); ++texel) {
      print.add(level.distances()[texel]);
      print.add({1.0F * level.closest_points()[texel].x, 1.0F * level.closest_points()[texel].y});
    }
  }
  return print.hash;
}

TEST_CASE("opening, querying and editing allocate nothing") {
  const Bytes bytes = build_asset(blobs(TexelFormat::r16f));
  const Bytes heights = build_asset({.levels = {Bytes(4)}, .info = {Kind::height}});
  const int before_making = allocations;
  DynamicField level(nullptr, 40, 30, Wrap::xy);
  const int before = allocations;
  query_everything(Views(bytes));
  const Terrain terrain = *Terrain::open(*Asset::open(heights.data(), heights.size()));
  const bool hit = terrain.cast_ray({0, 0, terrain.height({}) + 1}, {1, 1, -1}).has_value();
  edit_often(level);
  const int after = allocations;
  CHECK(before > before_making); // The counter works.
  CHECK(after == before);
  CHECK(hit);
}

TEST_CASE("threads that share views get the same answers") {
  const Bytes bytes = build_asset(blobs(TexelFormat::r8));
  const Views views(bytes);
  std::vector<std::uint64_t> hashes(4);
  std::vector<std::jthread> threads;
  threads.reserve(hashes.size());
  for (std::uint64_t& hash : hashes) {
    threads.emplace_back([&] { hash = query_everything(views); });
  }
  threads.clear();
  CHECK(hashes == std::vector(4, query_everything(views)));
}

// Recorded under GCC on x86-64. The other cases say that the answers are right; these, that Clang
// and aarch64 give the same ones.
TEST_CASE("answers are the same bits under every compiler and on every machine") {
  DynamicField level(nullptr, 40, 30, Wrap::xy, {.reach = 6});
  CHECK(query_everything(Views(build_asset(blobs(TexelFormat::r32f)))) == 0xFE07B19BD746AA5DU);
  CHECK(query_everything(Views(build_asset(blobs(TexelFormat::r16f)))) == 0xF679DC9B1C744CBDU);
  CHECK(query_everything(Views(build_asset(blobs(TexelFormat::r8)))) == 0x35194DD421F63EEAU);
  CHECK(edit_often(level) == 0xC5550239953B4E08U);
}

} // namespace
} // namespace fieldbake::test
