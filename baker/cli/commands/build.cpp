#include "commands.h"

#include "core/fail.h"
#include "pipeline/build.h"

namespace fieldbake::cli {
namespace {

class BuildJob final : public Job {
public:
  void describe(Options& options) override {
    constexpr int most_memory_mib = 1 << 30;
    options.path({"input", "MANIFEST", "The list of assets; bake.toml by default."}, Role::input,
                 settings_.manifest);
    options.flag({"force", "", "Bake every asset, up to date or not."}, settings_.force);
    options.flag({"dry-run", "", "Say what would be baked and why, and bake nothing."},
                 settings_.dry_run);
    options.flag({"watch", "", "Keep running, and build again whenever a file changes."}, watch_);
    options.integer({"memory", "MIB",
                     "Memory for the assets that bake side by side, in MiB; half the machine's "
                     "by default."},
                    settings_.memory_mib, 1, most_memory_mib);
    settings_.run.describe(options);
  }

  void check(const Options& options) const override {
    if (settings_.dry_run) {
      options.refuse("watch", "--dry-run bakes nothing; remove one of them");
      options.refuse("memory", "--dry-run bakes nothing; remove one of them");
    }
  }

  // Each asset gets a context of its own.
  void run(JobContext& /*context*/) override {
    const std::vector<Command> commands = all_commands();
    if (watch_) {
      pipeline::watch(settings_, commands);
    }
    const std::size_t failed = pipeline::build(settings_, commands).count(AssetStatus::failed);
    if (failed > 0) {
      fail(ErrorKind::output, "{} {} failed; see above", failed, failed == 1 ? "asset" : "assets");
    }
  }

private:
  pipeline::BuildSettings settings_;
  bool watch_ = false;
};

} // namespace

Command build_command() {
  return {"build", "Bake the assets of a manifest that are not up to date",
          "fieldbake build\n"
          "fieldbake build assets/bake.toml --dry-run\n"
          "fieldbake build --watch",
          CommandKind::tool, make_job<BuildJob>};
}

} // namespace fieldbake::cli
