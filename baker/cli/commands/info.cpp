#include "job/context.h"
#include "job/job.h"
#include "preview/inspect.h"
#include "preview/summary.h"

namespace fieldbake::cli {
namespace {

class InfoJob final : public Job {
public:
  void describe(Options& options) override {
    options.path({"input", "ASSET", "A baked .ktx2 file."}, Role::input, input_, Need::required);
    options.flag({"json", "", "Print JSON, for scripts."}, json_);
  }

  void check(const Options& /*options*/) const override {}

  void run(JobContext& context) override {
    const Bytes file = context.read(input_);
    context.print(summarise(open_asset(file), json_ ? SummaryForm::json : SummaryForm::text));
  }

private:
  std::filesystem::path input_;
  bool json_ = false;
};

} // namespace

Command info_command() {
  return {.name = "info",
          .summary = "Check a baked asset and say what it holds",
          .example = "fieldbake info logo.ktx2\n"
                     "fieldbake info logo.ktx2 --json",
          .kind = CommandKind::tool,
          .make_job = make_job<InfoJob>};
}

} // namespace fieldbake::cli
