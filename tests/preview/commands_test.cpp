#include "decode/decode.h"
#include "encode/encode.h"
#include "support/catch.h"
#include "support/files.h"
#include "support/textures.h"
#include "support/tool.h"

#include <array>

namespace fieldbake::test {
namespace {

/// A folder that holds field.ktx2: three distances, of which one is infinite.
struct FieldFolder {
  FieldFolder() {
    const std::array<float, 3> distances{-0.1F, 2.5F, std::numeric_limits<float>::infinity()};
    const AssetInfo info{.wrap = Wrap::x,
                         .metric = lp_metric(3),
                         .source_width = 6,
                         .source_height = 2,
                         .placement = {0, 0, 6, 2}};
    const Texture texture =
        encode_distances({distances.data(), 3, 1}, info, TexelFormat::r32f, Mips::all);
    save(folder / "field.ktx2", file_of(texture, Container::ktx2));
  }

  ToolRun run(const std::vector<std::string>& arguments) const {
    return run_tool(arguments, {.folder = folder.path()});
  }

  TemporaryFolder folder;
};

} // namespace

TEST_CASE_METHOD(FieldFolder, "info lists what an asset holds") {
  CHECK(run({"info", "field.ktx2"}).out == R"(kind         signed-distance
format       r32f
width        3
height       1
depth        1
pages        1
levels       2
texel_bytes  16
wrap         x
metric       l3
channel      red
spread       none
scale        1
bias         0
values       lowest -0.1, highest 2.5
spacing      x 1, y 1, z 1
source       width 6, height 2
placement    x 0, y 0, width 6, height 2
)");
  CHECK_THAT(run({"info", "field.ktx2", "--json"}).out, mentions(R"("spread": null,)") &&
                                                            mentions(R"("lowest": -0.1,)") &&
                                                            mentions(R"("width": 3,)"));
}

TEST_CASE_METHOD(FieldFolder, "preview writes a PNG of the size asked for") {
  REQUIRE(run({"preview", "field.ktx2", "-o", "p.png", "--size", "90", "--tile"}).status == 0);
  const Image picture = decode_image(load(folder / "p.png"));
  CHECK(picture.view().width == 90);
  CHECK(picture.view().height == 30);
}

TEST_CASE_METHOD(FieldFolder, "a file that is no asset gets one message that names it") {
  const Bytes whole = load(folder / "field.ktx2");
  save(folder / "cut.ktx2", ByteSpan(whole).first(whole.size() - 1));
  for (const ToolRun& failed :
       {run({"info", "cut.ktx2"}), run({"preview", "cut.ktx2", "-o", "p.png"})}) {
    CHECK(failed.status == 1);
    CHECK(failed.out.empty());
    CHECK_THAT(failed.err, mentions("cut.ktx2: the file is cut short"));
  }
  CHECK_FALSE(std::filesystem::exists(folder / "p.png"));
}

TEST_CASE_METHOD(FieldFolder, "preview refuses flags that cannot apply") {
  const auto refusal = [&](std::vector<std::string> flags) {
    flags.insert(flags.begin(), {"preview", "field.ktx2"});
    const ToolRun failed = run(flags);
    CHECK(failed.status == 2);
    return failed.err;
  };
  CHECK_THAT(refusal({"-o", "p.dds"}), mentions("a preview is a PNG"));
  CHECK_THAT(refusal({"-o", "p.png", "--glow", "2"}), mentions("--style shape"));
  CHECK_THAT(refusal({"-o", "p.png", "--text", "A", "--tile"}), mentions("--tile does not apply"));
  CHECK_THAT(refusal({"-o", "p.png", "--style", "relief"}), mentions("signed-distance"));
}

} // namespace fieldbake::test
