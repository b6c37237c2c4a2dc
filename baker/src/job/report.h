// The JSON of --report, which docs/building.md describes.
#pragma once

#include "job/outcome.h"

#include <span>
#include <string>
#include <string_view>

namespace fieldbake {

/// The whole report of one command.
std::string job_report(std::string_view command, const Outcome& outcome);

enum class AssetStatus : std::uint8_t { baked, up_to_date, stale, failed };

struct AssetResult {
  std::string name; ///< Its first output.
  std::string_view command;
  int line = 0;
  AssetStatus status = AssetStatus::up_to_date;
  std::string_view reason;          ///< Why it needed baking.
  const Outcome* outcome = nullptr; ///< Null unless it was run.
};

/// One element of a build's report.
std::string asset_report(const AssetResult& asset);

struct BuildTotals {
  std::array<std::size_t, 4> counts{};   ///< By `AssetStatus`.
  std::array<double, 3> stage_seconds{}; ///< By `Stage`, summed over the assets.
  double seconds = 0;
  int threads = 1;

  std::size_t count(AssetStatus status) const { return counts[static_cast<std::size_t>(status)]; }
};

void write_build_report(const BuildTotals& totals, std::span<const std::string> asset_reports,
                        Sink& out);

} // namespace fieldbake
