#include "support/catch.h"
#include "support/project.h"

using namespace fieldbake;
using test::mentions;

TEST_CASE("an entry bakes what its command line would, with the nearest default winning") {
  const test::Project project;
  project.draw("game/art/a.pgm");
  project.write("game/bake.toml", R"(
    [defaults]
    spread = 3
    pad = 1
    invert = true
    edge = "hard"
    output = "baked/{name}.ktx2"

    [defaults.sdf]
    pad = 2

    [[sdf]]
    input = "art/a.pgm"
    spread = 2.5

    [[distance]]
    input = "art/a.pgm"
    output = ["far.png", "far.npy"]
    invert = false
    spread = []
  )");
  CHECK_THAT(project.run({"build", "game/bake.toml"}).out, mentions("2 baked"));
  project.run({"sdf", "game/art/a.pgm", "-o", "a.ktx2", "--spread", "2.5", "--pad", "2", "--invert",
               "--edge", "hard"});
  project.run({"distance", "game/art/a.pgm", "-o", "far.png", "-o", "far.npy", "--pad", "1"});
  CHECK(project.read("game/baked/a.ktx2") == project.read("a.ktx2"));
  CHECK(project.read("game/far.png") == project.read("far.png"));
  CHECK(project.read("game/far.npy") == project.read("far.npy"));
}

TEST_CASE("placeholders name each output after its input") {
  const test::Project project;
  for (const char* name : {"a.v2.pgm", "ui/b {name}.pgm", "ui/wip_c.pgm", "old/d.pgm"}) {
    project.draw(std::string("what?/art/") + name);
  }
  project.write("what?/bake.toml", R"([[sdf]]
    input = ["art/**/*.pgm", "!**/wip_*", "art/a*.pgm", "!art/old"]
    output = ["out/{path}.ktx2", "out/{{flat}}/{name}.png"])");
  CHECK(project.run({"build", "what?/bake.toml"}).status == 0);
  CHECK(project.files("what?/out") == std::vector<std::string>{"a.v2.ktx2", "ui/b {name}.ktx2",
                                                               "{flat}/a.v2.png",
                                                               "{flat}/b {name}.png"});
}

TEST_CASE("a manifest works however it was saved") {
  const std::u16string text =
      u"[[sdf]]\r\ninput = 'art\\é.pgm'\r\noutput = \"out\\\\{name}.png\"\r\n";
  std::string little = "\xFF\xFE";
  std::string big = "\xFE\xFF";
  for (const char16_t unit : text) {
    little += {static_cast<char>(unit), '\0'};
    big += {'\0', static_cast<char>(unit)};
  }
  const std::string marked = "\xEF\xBB\xBF[[sdf]]\r\ninput = 'art/é.pgm'\r\noutput = 'out/é.png'";
  for (const std::string& saved : {little, big, little.substr(2), marked}) {
    const test::Project project;
    project.draw("art/é.pgm");
    project.write("bake.toml", saved);
    CHECK(project.run({"build"}).err.empty());
    CHECK(project.has("out/é.png"));
  }
}

TEST_CASE("a wrong manifest gives its line and the cause, and nothing is baked") {
  const test::Project project;
  project.draw("art/a.pgm");
  project.draw("art/b.png");
  project.draw("art/more/a.pgm");
  std::filesystem::create_directory_symlink("art", project / "alias");
  std::filesystem::create_symlink("art/b.png", project / "link.png");
  const std::string entry = "[[sdf]]\ninput = 'art/a.pgm'\noutput = 'out/a.png'\n";
  const std::pair<std::string, std::string> cases[] = {
      {"sprad = 3", ":4: unknown key 'sprad' for sdf; the nearest is 'spread'"},
      {"[defaults]\ncolour = 'ff0000'",
       ":5: unknown key 'colour' in [defaults]; the nearest is 'color'"},
      {"[defaults.sfd]\npad = 1", ":4: unknown key 'sfd' in [defaults]; the nearest is 'sdf'"},
      {"[default]\npad = 1",
       ":4: unknown key 'default' at the top level; the nearest is 'defaults'"},
      {"[cpt]\ninput = 'a'", ":4: an entry has double brackets; write [[cpt]]"},
      {"threads = 2", ":4: threads is not a key; give --threads to `fieldbake build`"},
      {"\nspread = 'wide'", ":5: --spread: expected a number"},
      {"[defaults]\npad = -1", ":5: --pad: expected"},
      {"mips = 'yes'", ":4: --mips: expected true or false, not 'yes'"},
      {"[[decal]]\ninput = 'art/a.pgm'\noutput = 'c.png'\nsize = 8\nalgorithm = 'chamfer'",
       ":4: --size measures plain Euclidean distance only"},
      {"color = 0x01FFFF", "'0x01FFFF'"},
      {"size = [8, 8]", ":4: size takes one value, not a list; write size = \"WxH\""},
      {"o = 'b.png'", ":4: unknown key 'o' for sdf; keys are"},
      {"size = 2020-01-01", ":4: size has a value of a kind that no flag takes"},
      {"spread = 2,5", "decimals written with a point"},
      {"wrap = “x”", "curly quotes"},
      {"# caf\xE9\n", "byte"},
      {"[[cpt]]\ninput = \"art\\a.pgm\"", "write paths with / or in single quotes"},
      {"[[cpt]]\ninput = \"art\\b.png\"", ":5: 'art\\x08.png' holds a control character"},
      {"[[cpt]]\ninput = 'art/a.pgm'", ":4: this entry has no output"},
      {"[[cpt]]\noutput = 'c.npy'", ":4: no input"},
      {"[[cpt]]\ninput = 'art/*'\noutput = 'c.npy'",
       ":5: cpt bakes one input at a time; put {name}"},
      {"[[cpt]]\ninput = 'art/*'\noutput = '{stem}.npy'", ":6: unknown placeholder '{stem}'"},
      {"[[cpt]]\ninput = 'art/a.pgm'\noutput = 'c.tiff'", ":4: c.tiff"},
      {"[defaults]\nspread = 4\n[[terrain]]\noutput = 'map.png'",
       "the default from line 5, which spread = [] in this entry takes away"},
      {entry, ":4: the output 'out/a.png' is also written by the entry on line 1"},
      {"[[sdf]]\ninput = 'art/b.png'\noutput = './art/../out/a.png'", "is also written by"},
      {"[[sdf]]\ninput = 'art/**/a.pgm'\noutput = '{name}.png'",
       "'a.png' of 'art/more/a.pgm' is also written by the entry on line 4, for 'art/a.pgm'"},
      {"[[sdf]]\ninput = 'out/a.png'\noutput = 'c.png'", "is also an input of the entry on line 4"},
      {"[[sdf]]\ninput = 'art/b.png'\noutput = 'alias/b.png'", "is also an input"},
      {"[[sdf]]\ninput = 'art/b.png'\noutput = 'link.png'", "is also an input"},
      {"[[sdf]]\ninput = 'art/*.png'\noutput = 'art/{name}_sdf.png'", "would become an input"},
  };
  for (const auto& [addition, message] : cases) {
    project.write("bake.toml", entry + addition);
    const test::ToolRun run = project.run({"build"});
    CHECK_THAT(run.err, mentions("error: bake.toml:") && mentions(message));
    CHECK(std::count(run.err.begin(), run.err.end(), '\n') == 1);
    CHECK(run.status == 2);
    REQUIRE_FALSE(project.has("out"));
  }
  project.write("bake.toml", "spread = 3\n" + entry);
  CHECK_THAT(project.run({"build"}).err, mentions(":1: 'spread' belongs to no entry"));
  project.write("bake.toml", entry);
  CHECK_THAT(project.run({"build", "--report", "art/a.pgm"}).err, mentions("is also an input"));
  project.write("bake.toml", "[defaults]\npad = 1");
  CHECK_THAT(project.run({"build", "--report", "bake.toml"}).err, mentions("is also an input"));
  CHECK(project.read("bake.toml") == "[defaults]\npad = 1");
  CHECK(project.run({"build", "missing.toml"}).status == 1);
}

TEST_CASE("a copy of an entry that is up to date is still refused") {
  const test::Project project;
  project.draw("a.pgm");
  const std::string entry = "[[sdf]]\ninput = 'a.pgm'\noutput = 'a.png'\n";
  project.write("bake.toml", entry);
  CHECK(project.run({"build"}).status == 0);
  project.write("bake.toml", entry + entry);
  CHECK_THAT(project.run({"build"}).err, mentions("is also written by"));
}
