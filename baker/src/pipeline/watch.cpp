// Polls, where it might ask the system for notice of changes. A look at every file is cheap, and it
// works alike on all systems, on network shares, and with editors that save by renaming.
#include "pipeline/build.h"

#include "job/files.h"
#include "pipeline/freshness.h"
#include "platform/paths.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <thread>

namespace fieldbake::pipeline {
namespace {

/// Hashes of the names and stamps of a project's files.
struct Snapshot {
  Hash named;    ///< The manifest and the inputs that it names.
  Hash recorded; ///< What bakes have written, and what they found to read by themselves.

  friend bool operator==(const Snapshot&, const Snapshot&) = default;
};

void add_stamps(const std::string& path, Hasher& hasher) {
  const FileStatus status = file_status(path);
  hasher.write(bytes_of(fmt::format("{} {}\n", stamp_of(status), path)));
  if (status.kind == FileKind::folder) {
    for (const std::filesystem::path& file : list_files(from_utf8(path))) {
      add_stamps(to_utf8(file), hasher);
    }
  }
}

Snapshot take_snapshot(const std::filesystem::path& manifest, std::span<const Command> commands) {
  Hasher named;
  Hasher recorded;
  try {
    add_stamps(to_utf8(manifest), named);
    const Plan plan(read_manifest(manifest, commands));
    const Journal journal(journal_path(manifest));
    for (const Target& target : plan.targets()) {
      for (const auto& [name, value, role] : plan.assignments(target)) {
        if (role == Role::input) {
          add_stamps(plan.manifest().resolve(value), named);
        }
      }
      const Record record = journal.find(target_key(plan, target)).value_or(Record{});
      for (const std::vector<RecordedFile>* files : {&record.inputs, &record.outputs}) {
        for (const RecordedFile& file : *files) {
          add_stamps(plan.manifest().resolve(file.path), recorded);
        }
      }
    }
  } catch (const Error& error) {
    named.write(bytes_of(error.what()));
  }
  return {named.result(), recorded.result()};
}

/// 0 if the manifest is wrong.
std::size_t count_stale(const std::filesystem::path& manifest, std::span<const Command> commands) {
  try {
    const Plan plan(read_manifest(manifest, commands));
    Journal journal(journal_path(manifest));
    return static_cast<std::size_t>(
        std::count_if(plan.targets().begin(), plan.targets().end(), [&](const Target& target) {
          return !why_stale(plan, target, journal).empty();
        }));
  } catch (const Error&) {
    return 0;
  }
}

/// Returns once the project differs from `built` and has stopped changing.
Snapshot wait_for_change(const Snapshot& built, const std::function<Snapshot()>& look) {
  using Clock = std::chrono::steady_clock;
  constexpr Clock::duration shortest_pause = std::chrono::milliseconds(100);
  constexpr int pause_per_look = 20; // So that a large project takes a twentieth of a core.
  Clock::duration pause = shortest_pause;
  for (Snapshot last = built;;) {
    std::this_thread::sleep_for(pause);
    const Clock::time_point start = Clock::now();
    const Snapshot now = look();
    if (now != built && now == last) {
      return now;
    }
    last = now;
    pause = now != built ? shortest_pause
                         : std::max(shortest_pause, pause_per_look * (Clock::now() - start));
  }
}

} // namespace

void watch(BuildSettings settings, std::span<const Command> commands) {
  read_file(settings.manifest); // A wrong manifest can be mended, but a wrong name cannot.
  Console console(settings.run.verbosity());
  const auto look = [&] { return take_snapshot(settings.manifest, commands); };
  bool overtaken = false;
  for (Snapshot built = look();; built = wait_for_change(built, look)) {
    std::optional<std::size_t> failed;
    try {
      failed = build(settings, commands).count(AssetStatus::failed);
    } catch (const Error& error) {
      console.error(error.what());
    }
    settings.force = false;
    // The named files stay as they were before the build, so that a change during it is not missed.
    built.recorded = look().recorded;
    // The others may have changed between their bake and that look. This never asks for two builds
    // in a row, since an asset that is written to a pipe is always stale.
    overtaken = !overtaken && failed && count_stale(settings.manifest, commands) > *failed;
    if (overtaken) {
      built.recorded = {};
    }
    console.note("watching for changes; Ctrl+C stops");
  }
}

} // namespace fieldbake::pipeline
