#include "pipeline/build.h"

#include "core/fail.h"
#include "core/parallel.h"
#include "core/tasks.h"
#include "job/device_pool.h"
#include "job/run.h"
#include "job/staged_file.h"
#include "pipeline/budget.h"
#include "pipeline/claims.h"
#include "pipeline/freshness.h"
#include "platform/paths.h"
#include "platform/process.h"
#include "text/spelling.h"

#include <algorithm>
#include <chrono>

namespace fieldbake::pipeline {
namespace {

/// Keeps other builds of the manifest waiting for as long as the result lives.
File lock_project(const std::filesystem::path& manifest, Console& console) {
  const std::filesystem::path path = journal_path(manifest).replace_extension(".lock");
  if (file_status(to_utf8(path)).kind == FileKind::missing) {
    create_folder_for(path);
    write_file(path.parent_path() / ".gitignore", bytes_of("*\n"));
  }
  try {
    File lock(to_utf8(path), File::Mode::append);
    if (!lock.try_lock()) {
      console.note(fmt::format("waiting for another build of {}", shown(manifest)));
      lock.lock();
    }
    return lock;
  } catch (const std::system_error& error) {
    fail(ErrorKind::output, "{}: cannot be locked ({}); make its folder writable or delete it",
         shown(path), error.code().message());
  }
}

/// One pass over a plan: find what is stale, then bake it.
class Builder {
public:
  Builder(const BuildSettings& settings, const Plan& plan, Console& console)
      : settings_(settings), plan_(plan), targets_(plan.targets()), console_(console),
        journal_(journal_path(settings.manifest)), reasons_(targets_.size()),
        reports_(settings.run.report.empty() ? 0 : targets_.size()) {}

  BuildTotals run() {
    std::vector<std::uint64_t> keys(targets_.size());
    std::transform(targets_.begin(), targets_.end(), keys.begin(),
                   [&](const Target& target) { return target_key(plan_, target); });
    std::sort(keys.begin(), keys.end());
    if (!settings_.dry_run) {
      journal_.open_for_writing(keys);
    }
    find_stale();

    std::vector<Chore> chores = queue();
    // Targets that are up to date under different names were checked when they were baked.
    if (std::any_of(reasons_.begin(), reasons_.end(), [](auto& why) { return !why.empty(); }) ||
        std::adjacent_find(keys.begin(), keys.end()) != keys.end() ||
        !settings_.run.report.empty()) {
      // The claims take one thread, and the others need not wait for it.
      run_tasks([&](const Spawn& spawn) {
        spawn([&] { estimate(chores); });
        check_claims();
      });
    }
    settle_unqueued();
    chore_count_ = chores.size();
    const std::int64_t budget =
        settings_.memory_mib > 0 ? std::int64_t{settings_.memory_mib} << 20 : machine_memory() / 2;
    run_within_budget(std::move(chores), budget, [&](std::size_t index) { bake(index); });

    if (journal_.lost_records()) {
      console_.warn(fmt::format("{}: cannot be written, so assets will be baked again; check the "
                                "disk and the file's permissions",
                                shown(journal_path(settings_.manifest))));
    }
    totals_.threads = thread_count();
    return totals_;
  }

  std::span<const std::string> reports() const { return reports_; }

private:
  void find_stale() {
    constexpr int targets_per_task = 16;
    parallel_for(static_cast<int>(targets_.size()), targets_per_task, [&](int begin, int end) {
      for (int index = begin; index < end; ++index) {
        reasons_[index] = settings_.force ? "forced" : why_stale(plan_, targets_[index], journal_);
      }
    });
  }

  void check_claims() {
    claims_.emplace(plan_, settings_.run.report);
    for (std::size_t index = 0; index < targets_.size(); ++index) {
      if (reasons_[index].empty()) {
        const Record record = journal_.find(target_key(plan_, targets_[index])).value();
        for (const RecordedFile& output : record.outputs) {
          claims_->claim(targets_[index], plan_.manifest().resolve(output.path));
        }
      }
    }
  }

  std::vector<Chore> queue() const {
    std::vector<Chore> chores;
    for (std::size_t index = 0; index < targets_.size(); ++index) {
      if (!reasons_[index].empty() && !settings_.dry_run) {
        chores.push_back({index});
      }
    }
    return chores;
  }

  void settle_unqueued() {
    for (std::size_t index = 0; index < targets_.size(); ++index) {
      const std::string& reason = reasons_[index];
      if (settings_.dry_run) {
        console_.print(fmt::format("{}: {}", shown(from_utf8(name(index))),
                                   reason.empty() ? "up to date" : "would bake: " + reason));
      }
      if (reason.empty() || settings_.dry_run) {
        settle(index, reason.empty() ? AssetStatus::up_to_date : AssetStatus::stale, nullptr);
      }
    }
  }

  void estimate(std::vector<Chore>& chores) const {
    constexpr int chores_per_task = 16;
    parallel_for(static_cast<int>(chores.size()), chores_per_task, [&](int begin, int end) {
      for (Chore& chore : std::span(chores).subspan(begin, end - begin)) {
        try {
          chore.memory = estimate_memory(plan_.configure(targets_[chore.index]));
        } catch (const std::runtime_error&) {
          chore.memory = 0; // The bake will fail at once, and say why.
        }
      }
    });
  }

  Outcome run_target(const Target& target) {
    for (const auto& [key, value, role] : plan_.assignments(target)) {
      if (role == Role::input && plan_.is_unmatched(value)) {
        fail(ErrorKind::input, "{} matches no file; check the pattern", in_quotes(value));
      }
    }
    const ConfiguredJob configured = plan_.configure(target);
    float reported = 0;
    const auto on_progress = [&](float done) { advance(done - std::exchange(reported, done)); };
    const auto on_output = [&](const std::filesystem::path& path) {
      claims_->claim(target, to_utf8(path));
      create_folder_for(path);
    };
    Outcome outcome = run_job(*configured.job, configured.options,
                              {console_, devices_, on_progress, on_output, {}, Hashing::on});
    advance(-reported);
    return outcome;
  }

  void bake(std::size_t index) {
    const Target& target = targets_[index];
    Outcome outcome;
    try {
      outcome = run_target(target);
    } catch (const Error& error) {
      outcome.error = error;
    }
    if (outcome.error) {
      const std::string place = plan_.manifest().place(target.entry->line) + ": ";
      const std::string_view message = outcome.error->what();
      console_.error(fmt::format("{}{}", message.starts_with(place) ? "" : place, message));
    } else {
      journal_.append(record_of(plan_, target, outcome));
    }
    settle(index, outcome.error ? AssetStatus::failed : AssetStatus::baked, &outcome);
    advance(1);
  }

  void settle(std::size_t index, AssetStatus status, const Outcome* outcome) {
    if (!reports_.empty()) {
      const Entry& entry = *targets_[index].entry;
      reports_[index] = asset_report(
          {name(index), entry.command->name, entry.line, status, reasons_[index], outcome});
    }
    const std::scoped_lock lock(mutex_);
    ++totals_.counts[static_cast<std::size_t>(status)];
    for (std::size_t stage = 0; outcome != nullptr && stage < totals_.stage_seconds.size();
         ++stage) {
      totals_.stage_seconds[stage] += outcome->stage_seconds[stage];
    }
  }

  void advance(float chores) {
    if (console_.is_terminal()) {
      const std::scoped_lock lock(mutex_);
      chores_done_ += chores;
      const auto ended = totals_.count(AssetStatus::baked) + totals_.count(AssetStatus::failed);
      console_.progress(static_cast<float>(chores_done_ / static_cast<double>(chore_count_)),
                        fmt::format("{} of {} assets", ended, chore_count_));
    }
  }

  std::string name(std::size_t index) const {
    return plan_.manifest().resolve(plan_.name(targets_[index]));
  }

  const BuildSettings& settings_;
  const Plan& plan_;
  std::span<const Target> targets_;
  Console& console_;
  Journal journal_;
  DevicePool devices_;
  std::optional<Claims> claims_;
  std::vector<std::string> reasons_; ///< By target. Empty for one that is up to date.
  std::vector<std::string> reports_; ///< By target, if a report is wanted.
  std::size_t chore_count_ = 0;

  std::mutex mutex_;
  BuildTotals totals_;
  double chores_done_ = 0;
};

std::string summary_of(const BuildTotals& totals, const BuildSettings& settings) {
  if (settings.dry_run) {
    return fmt::format("{} to bake, {} up to date", totals.count(AssetStatus::stale),
                       totals.count(AssetStatus::up_to_date));
  }
  return fmt::format("{} baked, {} up to date, {} failed in {:.2f} s",
                     totals.count(AssetStatus::baked), totals.count(AssetStatus::up_to_date),
                     totals.count(AssetStatus::failed), totals.seconds);
}

} // namespace

BuildTotals build(const BuildSettings& settings, std::span<const Command> commands) {
  const auto start = std::chrono::steady_clock::now();
  Console console(settings.run.verbosity());
  const Plan plan(read_manifest(settings.manifest, commands));
  if (plan.targets().empty()) {
    console.warn(
        fmt::format("{}: has no entries; add one such as [[sdf]]", shown(settings.manifest)));
  }
  std::optional<File> lock;
  if (!settings.dry_run) {
    lock.emplace(lock_project(settings.manifest, console));
  }

  Builder builder(settings, plan, console);
  BuildTotals totals;
  with_threads(settings.run.threads, [&] { totals = builder.run(); });
  totals.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();

  if (!settings.run.report.empty()) {
    StagedFile report(settings.run.report);
    write_build_report(totals, builder.reports(), report);
    report.commit();
  }
  console.print(summary_of(totals, settings));
  return totals;
}

} // namespace fieldbake::pipeline
