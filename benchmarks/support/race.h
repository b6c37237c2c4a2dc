// Times several ways of doing one job in turn, so that all see the same machine.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace fieldbake::bench {

struct Contender {
  std::string name;
  std::function<void()> run;
};

/// Registers a benchmark. `set_up` is called only if the benchmark is selected; its contenders
/// then run once to warm up and `rounds` times in turn. The counters are each one's best time, as
/// `NAME_ms`, and for all but the first, that time over the first's, as `NAME_x`.
void race(const std::string& name, int rounds, std::function<std::vector<Contender>()> set_up);

/// The rest of `main`: takes Google Benchmark's flags, such as --benchmark_filter.
int run_races(int argc, char** argv);

} // namespace fieldbake::bench
