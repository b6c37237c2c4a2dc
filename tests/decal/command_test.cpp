#include "art.h"
#include "support/catch.h"
#include "support/files.h"
#include "support/tool.h"

#include <fieldbake/runtime/sprites.h>

#include <nlohmann/json.hpp>
#include <opencv2/imgcodecs.hpp>

namespace fieldbake::test {
namespace {

/// A folder to work in, with three sprites and some clutter in "my art".
class Studio {
public:
  Studio() {
    create_directories(folder_ / "my art" / "old");
    create_directories(folder_ / "out" / "pages");
    const auto copy = [&](const std::string& from, const std::string& to) {
      save(folder_ / "my art" / to, load(source_path("samples/art/sprites") / from));
    };
    copy("coin.png", "pièce d'or.PNG");
    copy("gem.png", "\"gem\".v2.png");
    copy("heart.png", "心");
    add("my art/notes.txt", "BM: redraw the gem");
    add("my art/._heart.png", "what macOS leaves on a network drive");
  }

  void add(const std::string& name, std::string_view text) const {
    save(folder_ / name, bytes_of(text));
  }
  Bytes read(const std::string& name) const { return load(folder_ / name); }
  bool has(const std::string& name) const { return exists(folder_ / name); }

  ToolRun decal(std::vector<std::string> arguments) const {
    arguments.insert(arguments.begin(), "decal");
    return run_tool(arguments, {.folder = folder_.path()});
  }

private:
  TemporaryFolder folder_;
};

} // namespace

TEST_CASE("a folder becomes an atlas whose asset, PNG pages and JSON agree") {
  const Studio studio;
  const ToolRun run = studio.decal({"my art", "-o", "out/pages/a b.png", "-o", "a.ktx2", "--json",
                                    "out/a.json", "--size", "20", "--page-size", "70", "--trim"});
  REQUIRE(run.err == "");
  const Bytes file = studio.read("a.ktx2");
  const Asset asset = open_asset(file);
  const Sprites sprites = *Sprites::open(asset);
  const auto json = nlohmann::json::parse(studio.read("out/a.json"));
  REQUIRE(sprites.count() == 3);
  REQUIRE(asset.page_count() > 1);
  CHECK(sprites[0].name == "\"gem\".v2");
  CHECK(sprites[1].name == "pièce d'or");
  CHECK(sprites[2].name == "心");
  CHECK(json["width"] == asset.width());
  CHECK(json["pages"] == asset.page_count());
  CHECK(json["files"][1] == "pages/a b_1.png");

  const auto as_json = [](Rect r) {
    return nlohmann::json{{"x", r.x}, {"y", r.y}, {"width", r.width}, {"height", r.height}};
  };
  for (int index = 0; index < sprites.count(); ++index) {
    const Sprite sprite = sprites[index];
    const auto& entry = json["sprites"][index];
    CHECK(entry["name"] == std::string(sprite.name));
    CHECK(entry["page"] == sprite.page);
    CHECK(entry["texels"] == as_json(sprite.texels));
    CHECK(entry["placement"] == as_json(sprite.placement));
    CHECK(entry["source"]["height"] == sprite.source_height);

    const std::string page = json["files"][sprite.page];
    cv::Mat_<cv::Vec4b> png = cv::imdecode(studio.read("out/" + page), cv::IMREAD_UNCHANGED);
    for (cv::Vec4b& pixel : png) {
      std::swap(pixel[0], pixel[2]);
    }
    CHECK(same_texels({png.ptr<Rgba>(), png.cols, png.rows}, texels_of(asset, sprite.page, 0)));
  }
}

TEST_CASE("an atlas does not depend on the threads, or on how its images were named") {
  const Studio studio;
  REQUIRE(studio.decal({"my art", "-o", "a.ktx2", "--mips", "--threads", "1"}).status == 0);
  REQUIRE(studio
              .decal({"my art/心", "my art/pièce d'or.PNG", "my art/\"gem\".v2.png", "-o", "b.ktx2",
                      "--mips", "--threads", "7"})
              .status == 0);
  CHECK(studio.read("a.ktx2") == studio.read("b.ktx2"));
}

TEST_CASE("one image becomes a signed field in alpha") {
  const Studio studio;
  REQUIRE(studio.decal({"my art/心", "-o", "a.ktx2", "--spread", "3", "--size", "10x20"}).err ==
          "");
  const Bytes file = studio.read("a.ktx2");
  const Asset asset = open_asset(file);
  CHECK(asset.info().kind == Kind::signed_distance);
  CHECK(asset.info().channel == ValueChannel::alpha);
  CHECK(asset.format() == TexelFormat::rgba8_srgb);
  CHECK(asset.info().spread == 3);
  CHECK(asset.height() == 28);
}

TEST_CASE("warnings about an atlas name the file") {
  const Studio studio;
  studio.add("my art/night.pgm", "P2 2 1 255 0 9\n");
  studio.add("my art/logo.svg", "<svg/>");
  const ToolRun run = studio.decal({"my art", "-o", "my art/a.ktx2"});
  CHECK(run.status == 0);
  CHECK_THAT(run.err, mentions("night.pgm: nothing reaches") && mentions("logo.svg: left out"));
}

TEST_CASE("an atlas that cannot be made gives one error and no output") {
  const Studio studio;
  const auto refused = [&](std::vector<std::string> arguments, int status,
                           const std::string& words) {
    arguments.insert(arguments.end(), {"-o", "a.ktx2"});
    const ToolRun run = studio.decal(arguments);
    CHECK(run.status == status);
    CHECK_THAT(run.err, mentions(words));
    CHECK(!studio.has("a.ktx2"));
  };
  refused({"my art/old"}, 1, "no images");
  refused({"my art", "--page-size", "20"}, 1, "v2.png: with its padding");
  refused({"my art/心", "--page-size", "99"}, 2, "--page-size does not apply");
  refused({"my art", "-o", "b.r16"}, 2, "r16");
  refused({"my art", "-o", "b.png", "--mips"}, 2, "mips");
  refused({"my art", "-o", "./my art/\"gem\".v2.png"}, 2, "another folder");
  studio.add("心.pgm", "P2 1 1 1 1\n");
  refused({"my art", "心.pgm"}, 1, "same name");
  studio.add("my art/broken.png", "");
  refused({"my art"}, 1, "broken.png: the file is empty");
}

} // namespace fieldbake::test
