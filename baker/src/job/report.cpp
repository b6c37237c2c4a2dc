#include "job/report.h"

#include "core/instruction_set.h"
#include "job/context.h"

#include <nlohmann/json.hpp>

namespace fieldbake {
namespace {

using ReportJson = nlohmann::ordered_json;

ReportJson paths_of(const std::vector<UsedFile>& files) {
  ReportJson paths = ReportJson::array();
  for (const UsedFile& file : files) {
    paths.push_back(file.path);
  }
  return paths;
}

void add_outcome(ReportJson& report, const Outcome& outcome) {
  const auto seconds = [&](Stage stage) {
    return outcome.stage_seconds[static_cast<std::size_t>(stage)];
  };
  report["error"] = outcome.error ? ReportJson(outcome.error->what()) : ReportJson();
  report["warnings"] = outcome.warnings;
  report["inputs"] = paths_of(outcome.inputs);
  report["outputs"] = paths_of(outcome.outputs);
  report["backend"] = outcome.device.empty() ? "cpu" : "vulkan";
  report["device"] = outcome.device.empty() ? ReportJson() : ReportJson(outcome.device);
  report["algorithm"] = outcome.algorithm;
  report["instruction_set"] = instruction_set();
  report["threads"] = outcome.threads;
  report["seconds"] = {{"decode", seconds(Stage::decode)},
                       {"transform", seconds(Stage::transform)},
                       {"encode", seconds(Stage::encode)},
                       {"total", outcome.seconds}};
}

/// A file name need not be UTF-8, but JSON must be.
std::string json_text(const ReportJson& json, int indent) {
  return json.dump(indent, ' ', false, ReportJson::error_handler_t::replace);
}

} // namespace

std::string job_report(std::string_view command, const Outcome& outcome) {
  ReportJson report;
  report["version"] = FIELDBAKE_VERSION;
  report["command"] = command;
  report["status"] = outcome.error ? "failed" : "baked";
  add_outcome(report, outcome);
  return json_text(report, 2) + '\n';
}

} // namespace fieldbake
