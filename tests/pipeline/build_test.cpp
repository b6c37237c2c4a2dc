#include "job/hash.h"
#include "pipeline/journal.h"
#include "platform/file.h"
#include "support/catch.h"
#include "support/project.h"

#include <nlohmann/json.hpp>

#include <sys/stat.h>

#include <fstream>
#include <limits>
#include <thread>

using namespace fieldbake;
using test::mentions;
namespace fs = std::filesystem;

namespace {

const std::string sprite_entry = "[[sdf]]\ninput = 'art/*.pgm'\noutput = 'out/{name}.ktx2'\n";
const std::string state_name = ".fieldbake/bake.toml.state";

struct SpriteProject : test::Project {
  explicit SpriteProject(int count = 3, int side = 16) {
    for (int index = 0; index < count; ++index) {
      draw("art/" + std::to_string(index) + ".pgm", 2 + index, side);
    }
    write("bake.toml", sprite_entry);
  }

  /// False if it does not appear in time.
  bool wait_for_file(const std::string& name) const {
    for (int pauses = 0; !has(name) && pauses < 100'000; ++pauses) {
      std::this_thread::sleep_for(std::chrono::microseconds(200));
    }
    return has(name);
  }

  /// Builds, and gives "name: reason;" for each asset that was baked.
  std::string build() const {
    const test::ToolRun result = run({"build", "--quiet", "--report", "/dev/stdout"});
    std::string baked = result.err;
    const auto report = nlohmann::json::parse(result.out);
    for (const auto& asset : report["assets"]) {
      if (asset["status"] == "baked") {
        baked += asset["name"].get<std::string>() + ": " + asset["reason"].get<std::string>() + ';';
      }
    }
    return baked;
  }
};

} // namespace

TEST_CASE("a build bakes exactly what has changed") {
  const SpriteProject project;
  CHECK_THAT(project.run({"build"}).out, mentions("3 baked, 0 up to date, 0 failed"));
  const std::string first = project.read("out/0.ktx2");
  // Once the files are a little old, their stamps are trusted.
  std::this_thread::sleep_for(std::chrono::milliseconds(50));
  CHECK(project.build().empty());

  // The same contents at a new time, and new contents of the same size at the old time.
  project.write("art/0.pgm", project.read("art/0.pgm"));
  const auto old_time = fs::last_write_time(project / "art/1.pgm");
  project.draw("art/1.pgm", 7);
  fs::last_write_time(project / "art/1.pgm", old_time);
  CHECK(project.build() == "out/1.ktx2: input art/1.pgm changed;");

  project.draw("art/new.pgm");
  CHECK(project.build() == "out/new.ktx2: no record of a bake;");
  fs::remove(project / "out/0.ktx2");
  CHECK(project.build() == "out/0.ktx2: output out/0.ktx2 is missing;");
  for (const std::string& damaged : {first.substr(0, 99), std::string(first.size(), 'x')}) {
    project.write("out/0.ktx2", damaged);
    CHECK(project.build() == "out/0.ktx2: output out/0.ktx2 changed;");
  }
  CHECK(project.read("out/0.ktx2") == first);

  project.write("bake.toml", "# A comment changes nothing.\n" + sprite_entry + "invert = false");
  CHECK(project.build().empty());
  project.write("bake.toml", "[defaults]\npad = 1\n" + sprite_entry);
  CHECK_THAT(project.build(), mentions("out/2.ktx2: its settings"));
  CHECK_THAT(project.run({"build", "--force"}).out, mentions("4 baked"));
}

TEST_CASE("a project stays up to date when it is copied, or built from another folder") {
  const SpriteProject project;
  project.build();
  const test::Project other;
  fs::copy(project.path(), other / "copy", fs::copy_options::recursive);
  CHECK_THAT(other.run({"build", "copy/bake.toml"}).out, mentions("0 baked, 3 up to date"));
  CHECK_THAT(other.run({"build", (project / "bake.toml").string()}).out, mentions("0 baked, 3 up"));
}

TEST_CASE("another version's work, or a damaged state file, costs a rebake") {
  const SpriteProject project(1);
  project.build();
  {
    const std::uint64_t target = hash_of("out/0.ktx2").low;
    pipeline::Journal journal(project / state_name);
    pipeline::Record record = journal.find(target).value();
    ++record.version;
    journal.open_for_writing({&target, 1});
    journal.append(record);
  }
  CHECK(project.build() == "out/0.ktx2: baked by another version;");
  project.write(state_name, "rubbish");
  CHECK(project.build() == "out/0.ktx2: no record of a bake;");
  CHECK(project.build().empty());
}

TEST_CASE("a dry run gives each asset's reason and writes nothing") {
  const SpriteProject project(2);
  const std::vector<std::string> files = project.files();
  CHECK_THAT(project.run({"build", "--dry-run"}).out, mentions("2 to bake, 0 up to date"));
  CHECK(project.files() == files);

  project.build();
  project.draw("art/1.pgm", 7);
  const std::string state = project.read(state_name);
  CHECK(project.run({"build", "--dry-run"}).out ==
        "out/0.ktx2: up to date\n"
        "out/1.ktx2: would bake: input art/1.pgm changed\n"
        "1 to bake, 1 up to date\n");
  CHECK(project.read(state_name) == state);
}

TEST_CASE("an asset that fails stops no other, keeps its old output and is tried again") {
  const SpriteProject project;
  project.build();
  const std::string earlier = project.read("out/1.ktx2");
  project.write("art/1.pgm", "P5 16 16 255\ncut");
  project.draw("art/2.pgm", 7);
  project.write("bake.toml", sprite_entry + "[[sdf]]\ninput = 'typo/*.pgm'\noutput = '{name}.png'");

  const test::ToolRun run = project.run({"build", "--report", "report.json"});
  CHECK(run.status == 1);
  CHECK_THAT(run.out, mentions("1 baked, 1 up to date, 2 failed"));
  CHECK_THAT(run.err, mentions("error: bake.toml:1: art/1.pgm: ") &&
                          mentions("error: bake.toml:4: 'typo/*.pgm' matches no file"));
  CHECK(project.read("out/1.ktx2") == earlier);
  const auto report = nlohmann::json::parse(project.read("report.json"));
  CHECK(report["status"] == "failed");
  CHECK(report["counts"]["failed"] == 2);
  CHECK(report["assets"][0]["status"] == "up_to_date");
  CHECK(report["assets"][1]["status"] == "failed");
  CHECK_THAT(report["assets"][1]["error"].get<std::string>(), mentions("art/1.pgm"));
  CHECK_THAT(project.run({"build"}).out, mentions("0 baked, 2 up to date, 2 failed"));
}

TEST_CASE("a build that is killed leaves only whole outputs, and the next finishes its work") {
  constexpr int count = 40;
  const SpriteProject reference(count, 128);
  reference.build();
  const SpriteProject project(count, 128);
  for (const char* awaited : {"out/0.ktx2", "out/12.ktx2", "out/20.ktx2", "out/30.ktx2"}) {
    test::ToolProcess build({"build"}, {.folder = project.path()});
    project.wait_for_file(awaited);
    build.kill();
    build.finish();
    REQUIRE(project.has(awaited));
    for (const std::string& name : project.files("out")) {
      const bool whole =
          name.ends_with(".tmp") || project.read("out/" + name) == reference.read("out/" + name);
      CHECK(whole);
    }
  }
  CHECK_THAT(project.run({"build"}).out, mentions(" 0 failed") && !mentions(" 0 up to date"));
  for (const std::string& name : reference.files("out")) {
    CHECK(hash_of(project.read("out/" + name)) == hash_of(reference.read("out/" + name)));
  }
}

TEST_CASE("builds of one manifest take turns, and the second finds the work done") {
  const SpriteProject project;
  project.write(".fieldbake/bake.toml.lock", "");
  std::optional<File> lock(std::in_place, (project / ".fieldbake/bake.toml.lock").string(),
                           File::Mode::append);
  lock->lock();
  test::ToolProcess first({"build"}, {.folder = project.path()});
  test::ToolProcess second({"build"}, {.folder = project.path()});
  REQUIRE(first.wait_for("waiting for another build"));
  REQUIRE(second.wait_for("waiting for another build"));
  CHECK_FALSE(project.has("out"));
  lock.reset();
  CHECK_THAT(first.finish().out + second.finish().out,
             mentions("3 baked, 0 up to date") && mentions("0 baked, 3 up to date"));
}

TEST_CASE("--watch follows inputs, outputs and the manifest, and outlives a mistake") {
  const SpriteProject project(1);
  test::ToolProcess watcher({"build", "--watch"}, {.folder = project.path()});
  const auto replace = [&](const std::string& name, const std::string& contents) {
    project.write("saving", contents);
    fs::rename(project / "saving", project / name);
  };
  REQUIRE(watcher.wait_for("watching"));
  replace("art/new.pgm", project.read("art/0.pgm"));
  REQUIRE(watcher.wait_for("1 baked, 1 up to date"));
  replace("bake.toml", sprite_entry + "sprad = 2");
  REQUIRE(watcher.wait_for("unknown key"));
  replace("art/third.pgm", project.read("art/0.pgm"));
  replace("bake.toml", sprite_entry + "spread = 2");
  REQUIRE(watcher.wait_for("3 baked, 0 up to date"));
  fs::remove(project / "out/0.ktx2");
  REQUIRE(watcher.wait_for("1 baked, 2 up to date"));
}

TEST_CASE("--watch notices an output that is removed before its build has ended") {
  const SpriteProject project(1);
  // A build cannot end until its report is read.
  REQUIRE(mkfifo((project / "report").c_str(), S_IRWXU) == 0);
  const test::ToolProcess watcher({"build", "--watch", "--report", "report"},
                                  {.folder = project.path()});
  REQUIRE(project.wait_for_file("out/0.ktx2"));
  fs::remove(project / "out/0.ktx2");
  std::ifstream(project / "report").ignore(std::numeric_limits<std::streamsize>::max());
  CHECK(project.wait_for_file("out/0.ktx2"));
}
