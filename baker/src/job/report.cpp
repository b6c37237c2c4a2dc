#include "job/report.h"

#include "core/instruction_set.h"
#include "core/names.h"
#include "job/context.h"

#include <nlohmann/json.hpp>

namespace fieldbake {
namespace {

using ReportJson = nlohmann::ordered_json;

constexpr auto asset_status_names = std::to_array<Named<AssetStatus>>({
    {"baked", AssetStatus::baked},
    {"up_to_date", AssetStatus::up_to_date},
    {"stale", AssetStatus::stale},
    {"failed", AssetStatus::failed},
});

ReportJson paths_of(const std::vector<UsedFile>& files) {
  ReportJson paths = ReportJson::array();
  for (const UsedFile& file : files) {
    paths.push_back(file.path);
  }
  return paths;
}

ReportJson seconds_of(const std::array<double, 3>& stage_seconds, double total) {
  const auto seconds = [&](Stage stage) { return stage_seconds[static_cast<std::size_t>(stage)]; };
  return {{"decode", seconds(Stage::decode)},
          {"transform", seconds(Stage::transform)},
          {"encode", seconds(Stage::encode)},
          {"total", total}};
}

void add_outcome(ReportJson& report, const Outcome& outcome) {
  report["error"] = outcome.error ? ReportJson(outcome.error->what()) : ReportJson();
  report["warnings"] = outcome.warnings;
  report["inputs"] = paths_of(outcome.inputs);
  report["outputs"] = paths_of(outcome.outputs);
  report["backend"] = outcome.device.empty() ? "cpu" : "vulkan";
  report["device"] = outcome.device.empty() ? ReportJson() : ReportJson(outcome.device);
  report["algorithm"] = outcome.algorithm;
  report["instruction_set"] = instruction_set();
  report["threads"] = outcome.threads;
  report["seconds"] = seconds_of(outcome.stage_seconds, outcome.seconds);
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
  report["status"] = outcome.error ? "failed" : "ok";
  add_outcome(report, outcome);
  return json_text(report, 2) + '\n';
}

std::string asset_report(const AssetResult& asset) {
  ReportJson report;
  report["name"] = asset.name;
  report["command"] = asset.command;
  report["line"] = asset.line;
  report["status"] = name_of(asset.status, asset_status_names);
  report["reason"] = asset.reason.empty() ? ReportJson() : ReportJson(asset.reason);
  if (asset.outcome != nullptr) {
    add_outcome(report, *asset.outcome);
  }
  return json_text(report, -1);
}

void write_build_report(const BuildTotals& totals, std::span<const std::string> asset_reports,
                        Sink& out) {
  ReportJson report;
  report["version"] = FIELDBAKE_VERSION;
  report["command"] = "build";
  report["status"] = totals.count(AssetStatus::failed) > 0 ? "failed" : "ok";
  for (const auto& [name, status] : asset_status_names) {
    report["counts"][std::string(name)] = totals.count(status);
  }
  report["threads"] = totals.threads;
  report["seconds"] = seconds_of(totals.stage_seconds, totals.seconds);
  report["assets"] = ReportJson::array();

  // The assets are spliced in as text, one to a line: a tree of them all would dwarf the build.
  const std::string frame = json_text(report, 2);
  out.write(bytes_of(frame.substr(0, frame.rfind(']'))));
  for (const std::string& asset : asset_reports) {
    out.write(bytes_of(&asset == asset_reports.data() ? "\n    " : ",\n    "));
    out.write(bytes_of(asset));
  }
  out.write(bytes_of("\n  ]\n}\n"));
}

} // namespace fieldbake
