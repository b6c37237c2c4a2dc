#include "job/run.h"

#include "core/fail.h"
#include "core/parallel.h"
#include "job/console.h"
#include "job/context.h"
#include "job/depfile.h"
#include "job/device_pool.h"
#include "job/files.h"
#include "job/staged_file.h"
#include "platform/paths.h"
#include "transform/names.h"

#include <algorithm>
#include <chrono>
#include <list>
#include <mutex>

namespace fieldbake {
namespace {

using RunClock = std::chrono::steady_clock;

double seconds_since(RunClock::time_point start) {
  return std::chrono::duration<double>(RunClock::now() - start).count();
}

void sort_by_path(std::vector<UsedFile>& files) {
  std::stable_sort(files.begin(), files.end(),
                   [](const UsedFile& a, const UsedFile& b) { return a.path < b.path; });
  files.erase(std::unique(files.begin(), files.end(),
                          [](const UsedFile& a, const UsedFile& b) { return a.path == b.path; }),
              files.end());
}

/// The library knows no file names, so what it says is put down to the job's only input, or
/// failing that to its first output.
std::string with_subject(std::string_view message, const Options& options) {
  std::vector<std::string> inputs;
  std::vector<std::string> outputs;
  for (const auto& [name, value, role] : options.assignments()) {
    if (role == Role::setting) {
      continue;
    }
    std::string path = shown(from_utf8(value));
    if (message.find(path) != std::string_view::npos) {
      return std::string(message);
    }
    if (name == "input" || name == "output") {
      (name == "input" ? inputs : outputs).push_back(std::move(path));
    }
  }
  const auto& subjects = inputs.size() == 1 ? inputs : outputs;
  return subjects.empty() ? std::string(message) : fmt::format("{}: {}", subjects.front(), message);
}

class StagedOutput final : public Sink {
public:
  StagedOutput(const std::filesystem::path& path, Hashing hashing)
      : path_(to_utf8(path)), file_(path) {
    if (hashing == Hashing::on) {
      hasher_.emplace();
    }
  }

  void write(ByteSpan bytes) override {
    file_.write(bytes);
    if (hasher_) {
      hasher_->write(bytes);
    }
  }

  const std::string& path() const { return path_; }
  void close() { file_.close(); }

  UsedFile commit() {
    file_.commit();
    return {path_, file_status(path_), hasher_ ? hasher_->result() : Hash{}};
  }

private:
  std::string path_;
  StagedFile file_;
  std::optional<Hasher> hasher_;
};

class FileContext final : public JobContext {
public:
  FileContext(const Options& options, const JobHost& host, Outcome& outcome)
      : options_(options), host_(host), outcome_(outcome),
        observer_{[this](std::string_view message) { warn(message); }, host.on_progress} {}

  Bytes read(const Path& path) override {
    FileContents file = read_file(path);
    record_input(path, file.status, host_.hashing == Hashing::on ? hash_of(file.bytes) : Hash{});
    return std::move(file.bytes);
  }

  std::vector<Path> list(const Path& folder) override {
    const FileStatus status = file_status(to_utf8(folder));
    std::vector<Path> files = list_files(folder);
    record_input(folder, status, hash_of_names(files));
    return files;
  }

  void write(const Path& path, const std::function<void(Sink&)>& writer) override {
    // An open file vanishes if the process is killed, but a job may write thousands of tiles.
    constexpr std::size_t most_open_files = 8;
    timed(Stage::encode, [&] {
      std::unique_lock lock(mutex_);
      host_.on_output(path);
      StagedOutput& output = staged_.emplace_back(path, host_.hashing);
      const bool stays_open = staged_.size() <= most_open_files;
      lock.unlock();
      writer(output);
      if (!stays_open) {
        output.close();
      }
    });
  }

  // Calls for one stage may nest or overlap, so it is timed from the first in to the last out.
  void timed(Stage stage, const std::function<void()>& work) override {
    const auto index = static_cast<std::size_t>(stage);
    Timer& timer = timers_[index];
    if (const std::scoped_lock lock(mutex_); timer.calls++ == 0) {
      timer.start = RunClock::now();
    }
    work();
    if (const std::scoped_lock lock(mutex_); --timer.calls == 0) {
      outcome_.stage_seconds[index] += seconds_since(timer.start);
    }
  }

  void print(std::string_view line) override { host_.console.print(line); }
  const Observer& observer() override { return observer_; }
  Workspace& workspace() override { return workspace_; }
  Device& device(std::string_view selector) override { return host_.devices.open(selector); }

  void report_transform(const TransformSettings& settings) override {
    const std::scoped_lock lock(mutex_);
    outcome_.algorithm = name_of(settings.algorithm, algorithm_names);
    outcome_.device = settings.device != nullptr ? settings.device->name() : "";
  }

  void commit() {
    sort_by_path(outcome_.inputs);
    std::optional<StagedFile> depfile;
    if (!host_.depfile.empty()) {
      std::vector<std::string> written;
      written.reserve(staged_.size());
      for (const StagedOutput& output : staged_) {
        written.push_back(output.path());
      }
      depfile.emplace(host_.depfile);
      depfile->write(bytes_of(depfile_text(options_, outcome_.inputs, written, observer_)));
      depfile->close();
    }
    timed(Stage::encode, [&] {
      // Whatever can find the disk full comes before the first replacement.
      for (StagedOutput& output : staged_) {
        output.close();
      }
      if (depfile) {
        depfile->commit();
      }
      for (StagedOutput& output : staged_) {
        outcome_.outputs.push_back(output.commit());
      }
    });
    sort_by_path(outcome_.outputs);
  }

private:
  struct Timer {
    int calls = 0;
    RunClock::time_point start;
  };

  void record_input(const Path& path, const FileStatus& status, Hash contents) {
    const std::scoped_lock lock(mutex_);
    outcome_.inputs.push_back({to_utf8(path), status, contents});
  }

  void warn(std::string_view message) {
    const std::scoped_lock lock(mutex_);
    host_.console.warn(outcome_.warnings.emplace_back(with_subject(message, options_)));
  }

  const Options& options_;
  const JobHost& host_;
  Outcome& outcome_;
  Observer observer_;
  Workspace workspace_;
  std::mutex mutex_;
  std::list<StagedOutput> staged_;
  std::array<Timer, 3> timers_;
};

} // namespace

Outcome run_job(Job& job, const Options& options, const JobHost& host) {
  const RunClock::time_point start = RunClock::now();
  Outcome outcome;
  try {
    FileContext context(options, host, outcome);
    job.run(context);
    context.commit();
  } catch (const Error& error) {
    const bool about_input = error.kind() == ErrorKind::input;
    outcome.error.emplace(error.kind(),
                          about_input ? with_subject(error.what(), options) : error.what());
  } catch (const std::bad_alloc&) {
    outcome.error.emplace(ErrorKind::input,
                          with_subject("out of memory; use a smaller input or size", options));
  } catch (const std::exception& error) {
    outcome.error.emplace(ErrorKind::input, with_subject(error.what(), options));
  }
  outcome.seconds = seconds_since(start);
  outcome.threads = thread_count();
  return outcome;
}

Hash hash_of_names(std::span<const std::filesystem::path> files) {
  std::string names;
  for (const std::filesystem::path& file : files) {
    names += to_utf8(file.filename()) + '/';
  }
  return hash_of(names);
}

} // namespace fieldbake
