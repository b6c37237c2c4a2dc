#include "support/race.h"

#include "core/instruction_set.h"

#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <limits>
#include <map>
#include <numeric>

namespace fieldbake::bench {
namespace {

double seconds_taken(const Contender& contender) {
  const auto start = std::chrono::steady_clock::now();
  contender.run();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void run_race(benchmark::State& state, const std::vector<Contender>& contenders) {
  for (const Contender& contender : contenders) {
    contender.run();
  }
  std::vector<double> best(contenders.size(), std::numeric_limits<double>::infinity());
  while (state.KeepRunning()) {
    for (std::size_t i = 0; i < contenders.size(); ++i) {
      const double seconds = seconds_taken(contenders[i]);
      best[i] = std::min(best[i], seconds);
      if (i == 0) {
        state.SetIterationTime(seconds);
      }
    }
  }
  for (std::size_t i = 0; i < contenders.size(); ++i) {
    state.counters[contenders[i].name + "_ms"] = best[i] * 1000;
    if (i > 0) {
      state.counters[contenders[i].name + "_x"] = best[i] / best[0];
    }
  }
}

/// Ends the table with each ratio's range and geometric mean, over the races whose names differ
/// only after their last slash.
class SummingReporter final : public benchmark::ConsoleReporter {
public:
  SummingReporter() : ConsoleReporter(OO_None) {}

  void ReportRuns(const std::vector<Run>& runs) override {
    ConsoleReporter::ReportRuns(runs);
    for (const Run& run : runs) {
      const std::string& name = run.run_name.function_name;
      for (const auto& [counter, ratio] : run.counters) {
        if (counter.ends_with("_x")) {
          ratios_[name.substr(0, name.rfind('/')) + ' ' + counter].push_back(ratio);
        }
      }
    }
  }

  void Finalize() override {
    for (const auto& [name, ratios] : ratios_) {
      if (ratios.size() > 1) {
        const double product = std::reduce(ratios.begin(), ratios.end(), 1.0, std::multiplies());
        GetOutputStream() << fmt::format("{}: {:.2f} to {:.2f}, geometric mean {:.2f}\n", name,
                                         std::ranges::min(ratios), std::ranges::max(ratios),
                                         std::pow(product, 1.0 / ratios.size()));
      }
    }
  }

private:
  std::map<std::string, std::vector<double>> ratios_;
};

} // namespace

void race(const std::string& name, int rounds, std::function<std::vector<Contender>()> set_up) {
  const auto body = [set_up = std::move(set_up)](benchmark::State& state) {
    run_race(state, set_up());
  };
  benchmark::RegisterBenchmark(name.c_str(), body)
      ->Iterations(rounds)
      ->UseManualTime()
      ->Unit(benchmark::kMillisecond);
}

int run_races(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) {
    return 2;
  }
  benchmark::AddCustomContext("instruction_set", std::string(instruction_set()));
  SummingReporter reporter;
  benchmark::RunSpecifiedBenchmarks(&reporter);
  benchmark::Shutdown();
  return 0;
}

} // namespace fieldbake::bench
