#include "arguments.h"
#include "commands.h"
#include "help.h"

#include "job/invocation.h"
#include "support/catch.h"
#include "support/project.h"

#include <iomanip>
#include <sstream>

using namespace fieldbake;
using test::mentions;

TEST_CASE("the tool alone prints its help, with an example of each command") {
  const test::ToolRun run = test::run_tool({});
  CHECK(run.status == 0);
  CHECK(run.out == test::run_tool({"--help"}).out);
  for (const Command& command : cli::all_commands()) {
    CHECK_THAT(run.out, mentions("\n  fieldbake " + std::string(command.name)));
  }
  CHECK(test::run_tool({"--version"}).out == "fieldbake " FIELDBAKE_VERSION "\n");
}

TEST_CASE("a command's help names every flag and gives an example") {
  for (const Command& command : cli::all_commands()) {
    const std::string name(command.name);
    const test::ToolRun run = test::run_tool({name, "--help"});
    CHECK(run.status == 0);
    CHECK_THAT(run.out, mentions("Examples:\n  fieldbake " + name));
    const Invocation invocation(command);
    for (const Option& option : invocation.options().all()) {
      CHECK_THAT(run.out, mentions(cli::option_label(option)));
    }
  }
  CHECK(test::run_tool({"help", "sdf"}).out == test::run_tool({"sdf", "a.png", "-h"}).out);
}

TEST_CASE("every example in the help is a valid command line") {
  for (const Command& command : cli::all_commands()) {
    for (const std::string_view line : cli::example_lines(command)) {
      CAPTURE(line);
      std::vector<std::string> words;
      std::istringstream text{std::string(line)};
      for (std::string word; text >> std::quoted(word);) {
        words.push_back(word);
      }
      REQUIRE(words.at(1) == command.name);
      const std::unique_ptr<Job> job = command.make_job();
      Options options;
      job->describe(options);
      CHECK_NOTHROW(cli::parse_arguments(command.name, std::span(words).subspan(2), options));
      CHECK_NOTHROW(options.check_required());
      CHECK_NOTHROW(job->check(options));
    }
  }
}

TEST_CASE("no flag swallows the first input, and a value may be negative") {
  using Paths = std::vector<std::filesystem::path>;
  Paths inputs;
  Paths outputs;
  Paths texts;
  float level = 0;
  Options options;
  options.paths({"input", "", ""}, Role::input, inputs);
  options.paths({"output", "", ""}, Role::output, outputs);
  options.path_list({"text", "", ""}, texts);
  options.number({"level", "", ""}, level, -1, 1);
  const std::vector<std::string> words{"--text",     "x",      "[1,2]", "two",  "-o",      "a",
                                       "three",      "--text", "y",     "z",    "--level", "-.5",
                                       "--output=b", "-oc",    "--",    "-four"};
  CHECK(cli::parse_arguments("test", words, options) == cli::Request::run);
  CHECK(inputs == Paths{"[1,2]", "two", "three", "-four"});
  CHECK(outputs == Paths{"a", "b", "c"});
  CHECK(texts == Paths{"x", "y", "z"});
  CHECK(level == -0.5F);
}

TEST_CASE("wrong usage gives status 2, one line and no file") {
  const test::Project project;
  project.draw("in.pgm");
  project.draw("art.png");
  const std::pair<std::vector<std::string>, std::string> cases[] = {
      {{"sfd"}, "no command 'sfd'; the nearest is sdf"},
      {{"--threads", "2", "sdf"}, "a command must come before '--threads'"},
      {{"sdf", "-o", "a.png"}, "no input"},
      {{"sdf", "in.pgm"}, "no output"},
      {{"sdf", "in.pgm", "-o"}, "-o has no value"},
      {{"sdf", "in.pgm", "art.png", "-o", "a.png"}, "'art.png' is a second; `fieldbake build`"},
      {{"sdf", "in.pgm", "a.png"}, "if it is the output, put -o before it"},
      {{"bake"}, "no command 'bake'; `fieldbake --help`"},
      {{"cpt", "in.pgm", "-o", "a.png", "--size", "3"}, "'--size'; `fieldbake cpt --help`"},
      {{"sdf", "in.pgm", "-o", "a.png", "--report", "-"}, "--report: '-' stands for no stream"},
      {{"sdf", "in.pgm", "-o", "a.ktx2", "-o", "a.png", "--mips"}, "a.png: a .png file cannot"},
      {{"decal", "in.pgm", "-o", "a.exr"}, "a.exr: a .exr file cannot"},
      {{"preview", "a.ktx2", "-o", "a.jpg"}, "a.jpg: a preview is a PNG"},
      {{"sdf", ".", "-o", "a.png"}, "a folder is one volume"},
      {{"sdf", ".", "-o", "a.npy", "--threshold", "2"}, "give one from 0 to 1"},
      {{"sdf", "in.pgm", "-o", "a.png", "--threshold", "-1"}, "give one from 0 to 1"},
      {{"sdf", "in.pgm", "-o", "a.png", "--sprad", "3"}, "'--sprad'; the nearest is --spread"},
      {{"sdf", "in.pgm", "-o", "a.png", "--spread", "wide"}, "--spread: expected a number"},
      {{"sdf", "in.pgm", "-o", "a.png", "--pad", "1", "--pad", "2"},
       "--pad can be given only once"},
      {{"sdf", "in.pgm", "-o", "a.png", "--threads", "0"}, "--threads: expected"},
      {{"sdf", "in.pgm", "-o", "a.png", "--report", "--quiet"}, "--report has no value"},
      {{"sdf", "in.pgm", "-o", "a.ktx2", "--mips=1"}, "--mips: expected true or false"},
      {{"sdf", "in.pgm", "-o", "a.png", "--size", "8\n8"}, "not '8\\x0a8'"},
      {{"sdf", "in.pgm", "-o", "a.tiff"}, "a.tiff"},
      {{"sdf", "in.pgm", "-o", "a.png", "-o", "./a.png"}, "./a.png: would be written twice"},
      {{"sdf", "in.pgm", "-o", "a.png", "--report", "a.png"}, "would be written twice"},
      {{"sdf", "art.png", "-o", "./art.png"}, "is also an input"},
      {{"info", "a.ktx2", "--threads", "2"}, "info has no flag '--threads'"},
      {{"build", "--dry-run", "--watch"}, "--watch does not apply"},
  };
  for (const auto& [arguments, message] : cases) {
    const test::ToolRun run = project.run(arguments);
    CHECK_THAT(run.err, mentions("fieldbake: error: ") && mentions(message));
    CHECK(std::count(run.err.begin(), run.err.end(), '\n') == 1);
    CHECK(run.status == 2);
    CHECK(run.out.empty());
  }
  CHECK(project.files() == std::vector<std::string>{"art.png", "in.pgm"});
}
