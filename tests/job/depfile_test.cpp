#include "job/depfile.h"
#include "support/catch.h"

using namespace fieldbake;
using test::mentions;

namespace {

/// For a job with `-o "main out.png" -o b.png`. Any warnings come in front.
std::string depfile_for(const std::string& input,
                        const std::vector<std::string>& written = {"b.png", "main out.png"}) {
  std::vector<std::filesystem::path> paths;
  Options options;
  options.paths({"output", "", ""}, Role::output, paths);
  options.set("output", "main out.png");
  options.set("output", "b.png");
  const UsedFile inputs[] = {{input}};
  std::string warnings;
  const std::string text =
      depfile_text(options, inputs, written,
                   {.on_warning = [&](std::string_view warning) { warnings += warning; }});
  return warnings + text;
}

} // namespace

TEST_CASE("a depfile escapes what Make would misread") {
  CHECK(depfile_for("a b#$c:é.png") ==
        "main\\ out.png: \\\n  a\\ b\\#$$c\\:é.png\na\\ b\\#$$c\\:é.png:\n");
  CHECK(depfile_for("C:/art/a.png") == "main\\ out.png: \\\n  C:/art/a.png\nC:/art/a.png:\n");
  CHECK_THROWS_WITH(depfile_for("a\nb"), mentions("a\\x0ab: a depfile cannot hold"));
  CHECK_THROWS_WITH(depfile_for("a;b"), mentions("a;b: a depfile cannot hold"));
  CHECK_THAT(depfile_for("r&d.png"), mentions("r&d.png: some build systems misread the &"));
}

TEST_CASE("a depfile's target is a file that was written") {
  CHECK(depfile_for("in", {"b_1.png", "b_0.png"}) == "b_0.png: \\\n  in\nin:\n");
}
