#include "support/catch.h"
#include "support/project.h"

#include <nlohmann/json.hpp>

using namespace fieldbake;
using test::mentions;
namespace fs = std::filesystem;

namespace {

void check_failure(const test::ToolRun& run, const std::string& message) {
  CHECK_THAT(run.err, mentions("fieldbake: error: " + message));
  CHECK(std::count(run.err.begin(), run.err.end(), '\n') == 1);
  CHECK(run.status == 1);
}

} // namespace

TEST_CASE("a bad input is named, and the earlier output stays whole") {
  const test::Project project;
  project.write("out.ktx2", "earlier");
  project.draw("cut.pgm");
  fs::resize_file(project / "cut.pgm", 100);
  project.write("empty.png", "");
  project.write("huge.pgm", "P5 100000 100000 255\n");
  project.write("sparse.png", "");
  fs::resize_file(project / "sparse.png", std::uint64_t{9} << 30);
  fs::create_directory(project / "folder.png");
  const std::vector<std::string> files = project.files();

  const auto bake = [&](const char* input) {
    return project.run({"sdf", input, "-o", "out.ktx2"});
  };
  check_failure(bake("missing.png"), "missing.png: no such file");
  check_failure(bake("cut.pgm"), "cut.pgm: ");
  check_failure(bake("empty.png"), "empty.png: ");
  check_failure(bake("huge.pgm"), "huge.pgm: 100000 x 100000 is past the limit");
  check_failure(bake("sparse.png"), "sparse.png: is past the limit of 8 GiB");
  check_failure(bake("two\nlines.png"), "two\\x0alines.png: no such file");
  check_failure(project.run({"preview", "folder.png", "-o", "out.png"}), "folder.png: is a folder");
  CHECK(project.read("out.ktx2") == "earlier");
  CHECK(project.files() == files);
}

TEST_CASE("one destination that cannot be written keeps all the others as they were") {
  const test::Project project;
  project.draw("in.pgm", 20, 64);
  project.write("first.png", "earlier");
  project.write("second.npy", "earlier");
  project.write("locked.png", "earlier");
  fs::permissions(project / "locked.png", fs::perms::owner_read);
  fs::create_directory(project / "folder.png");
  const std::vector<std::string> files = project.files();

  const auto bake = [&](const char* output, std::optional<std::uint64_t> room = {}) {
    return test::run_tool({"sdf", "in.pgm", "-o", "first.png", "-o", output, "--depfile", "a.d"},
                          {.folder = project.path(), .largest_file = room});
  };
  check_failure(bake("no/a.png"), "no/a.png: cannot be written: its folder does not exist");
  check_failure(bake("in.pgm/a.png"), "in.pgm/a.png: cannot be written: its folder does not exist");
  check_failure(bake("folder.png"), "folder.png: cannot be written: it is a folder");
  check_failure(bake("locked.png"), "locked.png: cannot be written: it is read-only");
  check_failure(bake("second.npy", 10000), "second.npy: cannot be written: it is larger than");
  CHECK(project.files() == files);
  if (fs::is_character_file("/dev/full")) {
    fs::create_symlink("/dev/full", project / "full.png");
    check_failure(bake("full.png"), "full.png: cannot be written: no space is left");
  }
  for (const char* name : {"first.png", "second.npy", "locked.png"}) {
    CHECK(project.read(name) == "earlier");
  }
}

TEST_CASE("an output that is a link stays one, and is never a way to overwrite the input") {
  const test::Project project;
  project.draw("in.pgm");
  project.write("real/out.ktx2", "earlier");
  fs::create_symlink("real/out.ktx2", project / "link.ktx2");
  CHECK(project.run({"sdf", "in.pgm", "-o", "link.ktx2", "-o", "plain.ktx2"}).status == 0);
  CHECK(fs::is_symlink(project / "link.ktx2"));
  CHECK(project.read("real/out.ktx2") == project.read("plain.ktx2"));

  fs::create_symlink("in.pgm", project / "trap.png");
  CHECK_THAT(project.run({"sdf", "in.pgm", "-o", "trap.png"}).err, mentions("is also an input"));
}

TEST_CASE("a bake is silent in a pipe, and --quiet also drops its warnings") {
  const test::Project project;
  project.draw("in.pgm");
  project.draw("blank.pgm", 0);
  const test::ToolRun run = project.run({"sdf", "in.pgm", "-o", "a.ktx2"});
  CHECK((run.out + run.err).empty());
  CHECK_THAT(project.run({"sdf", "blank.pgm", "-o", "a.ktx2"}).err,
             mentions("fieldbake: warning: blank.pgm: "));

  const test::ToolRun quiet =
      project.run({"sdf", "blank.pgm", "-o", "a.ktx2", "--quiet", "--report", "/dev/stdout"});
  CHECK(quiet.err.empty());
  CHECK(nlohmann::json::parse(quiet.out)["warnings"].size() == 1);
}

TEST_CASE("a report says what ran and for how long, or why it failed") {
  const test::Project project;
  const std::string name = "a \"quoted\\\" \xff.pgm";
  project.draw(name);
  project.run({"sdf", name, "-o", "a.ktx2", "--algorithm", "parabolas", "--threads", "3",
               "--report", "r.json"});
  auto report = nlohmann::json::parse(project.read("r.json"));
  CHECK(report["status"] == "ok");
  CHECK(report["inputs"][0] == "a \"quoted\\\" \uFFFD.pgm");
  CHECK(report["outputs"][0] == "a.ktx2");
  CHECK(report["backend"] == "cpu");
  CHECK(report["algorithm"] == "parabolas");
  CHECK(report["threads"] == 3);
  CHECK_FALSE(report["instruction_set"].get<std::string>().empty());
  double stages = 0;
  for (const char* stage : {"decode", "transform", "encode"}) {
    CHECK(report["seconds"][stage] > 0);
    stages += report["seconds"][stage].get<double>();
  }
  CHECK(stages <= report["seconds"]["total"].get<double>());

  project.run({"sdf", "missing.png", "-o", "a.ktx2", "--report", "r.json"});
  report = nlohmann::json::parse(project.read("r.json"));
  CHECK(report["status"] == "failed");
  CHECK_THAT(report["error"].get<std::string>(), mentions("missing.png"));
}

TEST_CASE("each command gives the same bytes from any folder, time, locale and thread count") {
  const test::Project here;
  const test::Project elsewhere;
  const std::string far = (elsewhere / "far away é").string() + '/';
  const Bytes art = test::load(test::source_path("samples/art/emblem.png"));
  here.write("in.png", text_of(art));
  elsewhere.write("far away é/in.png", text_of(art));
  fs::last_write_time(far + "in.png", fs::file_time_type::clock::now() - std::chrono::hours(9999));
  const test::ToolSettings foreign{
      .folder = elsewhere.path(),
      .environment = {{"LC_ALL", "tr_TR.UTF-8"}, {"TZ", "Asia/Kathmandu"}, {"HOME", far}}};

  const std::vector<std::string> bakes[] = {
      {"sdf", "in.png", "sdf.ktx2", "--spread", "2.5"},
      {"distance", "in.png", "distance.exr"},
      {"cpt", "in.png", "cpt.npy"},
      {"voronoi", "in.png", "voronoi.png"},
      {"decal", "in.png", "decal.dds"},
      {"terrain", "in.png", "terrain.ktx2", "--size", "33"},
      {"preview", "sdf.ktx2", "preview.png"},
  };
  for (const std::vector<std::string>& bake : bakes) {
    CAPTURE(bake);
    const auto arguments = [&](const std::string& folder, const std::string& threads) {
      std::vector<std::string> words{bake[0], folder + bake[1], "-o", folder + bake[2]};
      words.insert(words.end(), bake.begin() + 3, bake.end());
      words.push_back("--threads=" + threads);
      return words;
    };
    REQUIRE(here.run(arguments("", "1")).status == 0);
    REQUIRE(test::run_tool(arguments(far, "7"), foreign).status == 0);
    const bool same = test::load(here / bake[2]) == test::load(far + bake[2]);
    CHECK(same);
  }
}

TEST_CASE("a bake on the CPU loads no Vulkan library") {
  const test::Project project;
  project.draw("in.pgm");
  const test::ToolRun run =
      test::run_tool({"sdf", "in.pgm", "-o", "a.ktx2"},
                     {.folder = project.path(), .environment = {{"LD_DEBUG", "files"}}});
  CHECK(run.status == 0);
  CHECK_THAT(run.err, mentions("libc.so") && !mentions("libvulkan"));
}
