// Assets as earlier releases baked them. See README.md beside this file.

#include "frozen/listing.h"
#include "support/catch.h"
#include "support/files.h"

#include <fieldbake/runtime/field.h>
#include <fieldbake/runtime/font.h>
#include <fieldbake/runtime/sprites.h>
#include <fieldbake/runtime/terrain.h>
#include <fieldbake/runtime/volume.h>

#include <array>
#include <cmath>
#include <set>

namespace fieldbake::test {
namespace {

class Frozen {
public:
  explicit Frozen(const std::string& name)
      : bytes_(load(source_path("tests/frozen") / (name + ".ktx2"))),
        asset_(Asset::open(bytes_.data(), bytes_.size())) {
    REQUIRE(asset_);
  }

  const Bytes& bytes() const { return bytes_; }
  const Asset& asset() const { return *asset_; }

  template <class Reader>
  Reader as() const {
    const Result<Reader> reader = Reader::open(*asset_);
    REQUIRE(reader);
    return *reader;
  }

private:
  Bytes bytes_;
  Result<Asset> asset_;
};

/// Such as "v1/decal".
std::vector<std::string> frozen_names() {
  const std::filesystem::path folder = source_path("tests/frozen");
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    if (entry.path().extension() == ".ktx2") {
      names.push_back(entry.path().lexically_relative(folder).replace_extension().string());
    }
  }
  return names;
}

} // namespace

TEST_CASE("write the listings that are missing", "[.freeze]") {
  for (const std::string& name : frozen_names()) {
    const std::filesystem::path file = source_path("tests/frozen") / (name + ".txt");
    if (!std::filesystem::exists(file)) {
      save(file, bytes_of(listing_of(Frozen(name).asset())));
    }
  }
}

TEST_CASE("every frozen asset reads as it did when it was baked") {
  std::set<Kind> kinds;
  std::set<TexelFormat> formats;
  for (const std::string& name : frozen_names()) {
    const Frozen frozen(name);
    const std::string listing = listing_of(frozen.asset());
    INFO(name);
    CHECK(listing == text_of(load(source_path("tests/frozen") / (name + ".txt"))));
    kinds.insert(frozen.asset().info().kind);
    formats.insert(frozen.asset().format());
  }
  CHECK(kinds.size() == 7);
  CHECK(formats.size() == 10);
}

TEST_CASE("no frozen asset opens when it is cut short") {
  for (const std::string& name : frozen_names()) {
    const Frozen frozen(name);
    int opened = 0;
    for (std::size_t size = 0; size < frozen.bytes().size(); ++size) {
      opened += Asset::open(frozen.bytes().data(), size) ? 1 : 0;
    }
    INFO(name);
    CHECK(opened == 0);
  }
}

TEST_CASE("version 1 distances have their right values") {
  for (const std::string format : {"r8", "r16", "r16f", "r32f", "bc4"}) {
    const Frozen frozen("v1/signed_" + format);
    constexpr std::array row{1.5, 0.5, -0.5, -0.5, 0.5, 1.5};
    for (int x = 0; x < 6; ++x) {
      INFO(format << " at " << x);
      CHECK(frozen.as<Field>().distance({static_cast<float>(x) + 0.5F, 0.5F}) ==
            Approx(row[x]).margin(format == "bc4" ? 0.1 : 0.01));
    }
  }
  CHECK(Frozen("v1/unsigned").as<Field>().distance({7.5F, 3.5F}) == Approx(std::hypot(7, 3)));
  CHECK(Frozen("v1/unsigned_torus").as<Field>().distance({7.5F, 3.5F}) == Approx(std::sqrt(2)));
  CHECK(Frozen("v1/unsigned_l3_spaced").as<Field>().distance({7.5F, 7}) ==
        Approx(std::cbrt(7 * 7 * 7 + 6 * 6 * 6)).margin(0.01));
  CHECK(std::isinf(Frozen("v1/signed_empty").as<Field>().distance({1, 1})));
  CHECK(Frozen("v1/volume_signed").as<Volume>().distance({3.5F, 0.5F, 5}) == Approx(4.5));
}

TEST_CASE("version 1 closest points have their right values") {
  const Frozen flat("v1/closest_point");
  CHECK(flat.as<Field>().closest_point({7.5F, 1.5F}).value().x == 8.5F);
  CHECK(flat.as<Texels>().point_at(4, 3) == no_point);
  CHECK(Frozen("v1/volume_closest_point").as<Volume>().closest_point({2, 2, 2.5F}).value().z ==
        3.5F);
}

TEST_CASE("version 1 atlases and terrain answer a game's questions") {
  CHECK(Frozen("v1/sprites").as<Sprites>().find("heart").has_value());

  const Frozen atlas("v1/font_mtsdf");
  const Font font = atlas.as<Font>();
  CHECK(font.measure("AV", {}).width < font.measure("A", {}).width + font.measure("V", {}).width);
  CHECK(font.measure("To AV.", {}).quad_count == 5);

  const Frozen heights("v1/heights");
  const Frozen regions("v1/regions");
  const Result<Terrain> terrain = Terrain::open(heights.asset(), regions.asset());
  REQUIRE(terrain);
  CHECK(terrain->height({0, 0}) < 0);
  CHECK(terrain->region({0, 0}) == 0);
  CHECK(terrain->height(terrain->size() * 0.5F) > 0);
  CHECK(terrain->region(terrain->size() * 0.5F) > 0);
}

} // namespace fieldbake::test
