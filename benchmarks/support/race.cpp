#include "support/race.h"

#include "core/instruction_set.h"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <limits>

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
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
  return 0;
}

} // namespace fieldbake::bench
