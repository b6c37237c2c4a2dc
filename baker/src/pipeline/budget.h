// Baking side by side without running out of memory.
#pragma once

#include "pipeline/plan.h"

#include <cstdint>
#include <functional>
#include <vector>

namespace fieldbake::pipeline {

struct Chore {
  std::size_t index = 0;   ///< For the caller.
  std::int64_t memory = 0; ///< Bytes.
};

/// The memory that a job needs, judged from its flags and the headers of its inputs.
std::int64_t estimate_memory(const ConfiguredJob& configured);

/// Calls `run(index)` for each chore, on as many threads as keep the chores in hand within `budget`
/// bytes. One that is past the budget by itself runs alone. The largest start first.
void run_within_budget(std::vector<Chore> chores, std::int64_t budget,
                       const std::function<void(std::size_t index)>& run);

} // namespace fieldbake::pipeline
