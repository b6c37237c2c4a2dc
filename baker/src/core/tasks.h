// Whole bakes side by side. Implemented in parallel.cpp.
#pragma once

#include <functional>

namespace fieldbake {

using Spawn = std::function<void(std::function<void()> task)>;

/// Calls `start`, and returns once every task that it or another task spawned has ended. Threads
/// that have no task, the caller's among them, help with the tasks' parallel loops.
void run_tasks(const std::function<void(const Spawn& spawn)>& start);

} // namespace fieldbake
