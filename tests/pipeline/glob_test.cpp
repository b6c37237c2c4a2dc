#include "core/random.h"
#include "pipeline/glob.h"
#include "support/catch.h"
#include "support/project.h"

#include <fnmatch.h>

using namespace fieldbake;
using namespace fieldbake::pipeline;

TEST_CASE("wildcards within a name match as the C library's do") {
  Random random(1);
  const auto word = [&](std::string_view letters) {
    std::string text = "x";
    for (int count = random.between(0, 6); count > 0; --count) {
      text += letters[random.bits() % letters.size()];
    }
    return text;
  };
  int matches = 0;
  int disagreements = 0;
  for (int round = 0; round < 20000; ++round) {
    const std::string pattern = word("aB.**?");
    const std::string name = word("abA.");
    const bool expected = fnmatch(pattern.c_str(), name.c_str(), FNM_CASEFOLD) == 0;
    matches += expected ? 1 : 0;
    disagreements += glob_matches(pattern, name, Hidden::matched) != expected ? 1 : 0;
  }
  CHECK(matches > 1000);
  CHECK(disagreements == 0);
}

TEST_CASE("a question mark is one character, and brackets are plain") {
  CHECK(glob_matches("?.png", "地.png", Hidden::skipped));
  CHECK_FALSE(glob_matches("*??.png", "地.png", Hidden::skipped));
  CHECK(glob_matches("a[1]*", "a[1].png", Hidden::skipped));
}

TEST_CASE("a search finds the files that match, and no hidden ones") {
  const test::Project project;
  for (const char* name : {"b.png", "A.PNG", "c.txt", "._b.png", "ui/d.png", "ui/deep/e.png",
                           ".git/f.png", "folder.png/g.txt"}) {
    project.write(name, "");
  }
  std::filesystem::create_directory_symlink("..", project / "ui/loop");
  const std::pair<const char*, std::vector<std::string>> cases[] = {
      {"*.png", {"A.PNG", "b.png"}},
      {"*/*.png", {"ui/d.png"}},
      {"**/*.png", {"A.PNG", "b.png", "ui/d.png", "ui/deep/e.png"}},
      {"**/deep/**", {"ui/deep/e.png"}},
      {"**/**/*.txt", {"c.txt", "folder.png/g.txt"}},
      {"**/.git/*", {".git/f.png"}},
      {".*", {"._b.png"}},
      {"*.jpg", {}},
  };
  for (const auto& [pattern, expected] : cases) {
    CHECK(find_matches(project.path().string() + '/', pattern) == expected);
    std::vector<std::string> filtered = project.files();
    std::erase_if(filtered, [glob = pattern](const std::string& file) {
      return !glob_matches(glob, file, Hidden::skipped);
    });
    CHECK(filtered == expected);
  }
  CHECK(find_matches((project / "missing/").string(), "*").empty());
}
