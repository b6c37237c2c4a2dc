#include "core/fail.h"
#include "core/parallel.h"
#include "job/console.h"
#include "job/context.h"
#include "job/device_pool.h"
#include "job/run.h"
#include "support/catch.h"
#include "support/project.h"

using namespace fieldbake;
using test::mentions;

namespace {

class ScriptedJob final : public Job {
public:
  explicit ScriptedJob(std::function<void(JobContext&)> script) : script_(std::move(script)) {}

  void describe(Options& /*options*/) override {}
  void check(const Options& /*options*/) const override {}
  void run(JobContext& context) override { script_(context); }

private:
  std::function<void(JobContext&)> script_;
};

Outcome run_script(const std::function<void(JobContext&)>& script) {
  Console console(Verbosity::errors_only);
  DevicePool devices;
  ScriptedJob job(script);
  return run_job(job, {}, {.console = console, .devices = devices, .hashing = Hashing::on});
}

void write_text(JobContext& context, const std::filesystem::path& path, const std::string& text) {
  context.write(path, [&](Sink& out) { out.write(bytes_of(text)); });
}

} // namespace

TEST_CASE("a job that fails after writing many files leaves none of them") {
  const test::Project project;
  project.write("0", "old");
  const Outcome outcome = run_script([&](JobContext& context) {
    for (int index = 0; index < 20; ++index) {
      write_text(context, project / std::to_string(index), "new");
    }
    fail(ErrorKind::device, "lost");
  });
  REQUIRE(outcome.error);
  CHECK(outcome.error->kind() == ErrorKind::device);
  CHECK(project.files() == std::vector<std::string>{"0"});
  CHECK(project.read("0") == "old");
}

TEST_CASE("a job may write more files than a process may open, from all its threads") {
  constexpr int count = 1100;
  const test::Project project;
  const Outcome outcome = run_script([&](JobContext& context) {
    parallel_for(count, 1, [&](int begin, int end) {
      for (int index = begin; index < end; ++index) {
        write_text(context, project / std::to_string(index), std::to_string(index));
      }
    });
  });
  CHECK_FALSE(outcome.error);
  CHECK(outcome.outputs.size() == count);
  CHECK(project.files().size() == count);
  CHECK(project.read("1099") == "1099");
}

TEST_CASE("pieces of any size are written in order, and hashed as one") {
  const test::Project project;
  std::string whole;
  const Outcome outcome = run_script([&](JobContext& context) {
    context.write(project / "out", [&](Sink& out) {
      for (const std::size_t size : {3, 0, 65533, 1, 200000, 7, 65536, 65537, 2}) {
        const std::string piece(size, static_cast<char>('a' + size % 26));
        out.write(bytes_of(piece));
        whole += piece;
      }
    });
  });
  CHECK(hash_of(project.read("out")) == hash_of(whole));
  CHECK(outcome.outputs.at(0).contents == hash_of(whole));
}

TEST_CASE("what a job reads and lists is recorded once, in order") {
  const test::Project project;
  for (const char* name : {"in/b", "in/a", "in/C", "in/deeper/d"}) {
    project.write(name, name);
  }
  const Outcome outcome = run_script([&](JobContext& context) {
    context.read(project / "in/b");
    for (const std::filesystem::path& file : context.list(project / "in")) {
      context.read(file);
    }
  });
  std::string names;
  for (const UsedFile& input : outcome.inputs) {
    names += input.path.substr(project.path().string().size());
  }
  CHECK(names == "/in/in/C/in/a/in/b");
  CHECK(outcome.inputs.back().contents == hash_of("in/b"));
}

TEST_CASE("running out of memory is an error like any other") {
  const Outcome outcome = run_script([](JobContext&) { throw std::bad_alloc(); });
  CHECK_THAT(outcome.error.value().what(), mentions("out of memory"));
}
