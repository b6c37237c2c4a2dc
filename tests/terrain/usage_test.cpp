#include "maps.h"
#include "support/catch.h"

namespace fieldbake::test {

TEST_CASE("a terrain flag that cannot apply is an error, and nothing is written") {
  const auto [flags, message] = GENERATE(table<std::string, std::string>({
      {"--seed 1", "nothing to write"},
      {"mask.pgm -o h.png --shape island", "--shape does not apply"},
      {"mask.pgm -o h.png --land 0.5", "--land does not apply"},
      {"mask.pgm --land-mask m.png --seed 2", "--seed does not apply"},
      {"-o h.png --invert", "--invert does not apply"},
      {"-o h.png --threshold 0.2", "--threshold does not apply"},
      {"--land-mask m.png --terraces 4", "--terraces does not apply"},
      {"--land-mask m.png --extent 100", "--extent does not apply"},
      {"--land-mask m.png --backend cpu", "--backend does not apply"},
      {"--lit l.png --format r8", "--format does not apply"},
      {"-o h.png --spread 4", "--spread does not apply"},
      {"-o h.png --green up", "--green does not apply"},
      {"-o h.png --mesh-size 9", "--mesh-size does not apply"},
      {"-o h.png --regions 4", "--regions does not apply"},
      {"--region-ids r.png --regions 4 --region-seeds mask.pgm", "--regions does not apply"},
      {"-o h.png --mips", "cannot hold mips"},
      {"-o h.ktx2 --format bc4", "would move the coast"},
      {"--lit l.r16", "l.r16"},
      {"--mesh m.obj", ".glb or .gltf"},
      {"--mesh m.glb --size 9x1", "2 x 2"},
      {"-o h.png --engine unity", ".raw or .r16"},
      {"-o h.png --engine godot", ".exr or .r16"},
      {"-o h.png --engine unreal --format r8", "16-bit .png"},
      {"-o h.png --size 64 --tiles 2", "--size 65x65"},
      {"-o h.png --size 40000", "2^30"},
      {"-o h.png --land 1", "--land"},
      {"-o h.png --height nan", "--height"},
      {"-o h.png --tiles 2x", "--tiles"},
  }));
  const MapFolder folder;
  folder.draw("mask.pgm");
  const ToolRun run = folder.try_bake(flags);
  CAPTURE(flags);
  CHECK(run.status == 2);
  CHECK_THAT(run.err, mentions(message));
  CHECK(folder.files() == std::vector<std::string>{"mask.pgm"});
}

} // namespace fieldbake::test
