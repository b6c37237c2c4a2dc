#include "job/invocation.h"

#include "core/fail.h"
#include "core/parallel.h"
#include "job/device_pool.h"
#include "job/report.h"
#include "job/run.h"
#include "job/staged_file.h"
#include "platform/paths.h"

#include <map>

namespace fieldbake {
namespace {

/// Refuses to write over an input, or to write one file twice.
class OverwriteGuard {
public:
  explicit OverwriteGuard(const Options& options) {
    for (const auto& [name, value, role] : options.assignments()) {
      if (role == Role::input) {
        roles_.emplace(file_identity(from_utf8(value)), Role::input);
      }
    }
  }

  void claim(const std::filesystem::path& output) {
    const auto [entry, is_new] = roles_.emplace(file_identity(output), Role::output);
    const FileKind kind = file_status(to_utf8(output)).kind;
    if (!is_new && kind != FileKind::device && kind != FileKind::pipe) {
      fail(ErrorKind::usage, "{}: {}; choose another name for the output", shown(output),
           entry->second == Role::input ? "is also an input" : "would be written twice");
    }
  }

private:
  std::map<std::string, Role> roles_;
};

/// Finds what it can before the bake, which may be long.
void check_outputs(const Options& options) {
  OverwriteGuard guard(options);
  for (const auto& [name, value, role] : options.assignments()) {
    if (role == Role::output) {
      guard.claim(from_utf8(value));
      check_destination(from_utf8(value));
    }
  }
}

} // namespace

void RunSettings::describe(Options& options) {
  constexpr int most_threads = 256;
  options.integer({"threads", "N", "Threads to use; all cores by default."}, threads, 1,
                  most_threads);
  options.flag({"quiet", "", "Print nothing but errors."}, quiet);
  options.path({"report", "FILE", "Write what was done, and how long it took, as JSON."},
               Role::output, report);
}

Invocation::Invocation(const Command& command) : command_(command), job_(command.make_job()) {
  job_->describe(options_);
  if (command.kind == CommandKind::bake) {
    settings_.describe(options_);
    options_.path({"depfile", "FILE", "List every file that was read, for Make or Ninja."},
                  Role::output, depfile_);
  }
}

void Invocation::run() {
  options_.check_required();
  job_->check(options_);
  check_outputs(options_);

  Console console(settings_.verbosity());
  DevicePool devices;
  // A job may write files that no flag names, such as pages and tiles.
  OverwriteGuard guard(options_);
  for (const std::filesystem::path& path : {settings_.report, depfile_}) {
    if (!path.empty()) {
      guard.claim(path);
    }
  }
  const JobHost host{.console = console,
                     .devices = devices,
                     .on_progress = [&](float done) { console.progress(done, command_.name); },
                     .on_output = [&](const std::filesystem::path& path) { guard.claim(path); },
                     .depfile = depfile_};
  Outcome outcome;
  with_threads(settings_.threads, [&] { outcome = run_job(*job_, options_, host); });

  if (!settings_.report.empty()) {
    write_file(settings_.report, bytes_of(job_report(command_.name, outcome)));
  }
  if (outcome.error) {
    throw Error(*outcome.error);
  }
  if (console.is_terminal() && !outcome.outputs.empty()) {
    const std::size_t others = outcome.outputs.size() - 1;
    console.note(fmt::format("wrote {}{} in {:.2f} s", shown(from_utf8(outcome.outputs[0].path)),
                             others > 0 ? fmt::format(" and {} more", others) : "",
                             outcome.seconds));
  }
}

} // namespace fieldbake
