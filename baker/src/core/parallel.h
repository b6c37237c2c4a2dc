// The baker's threading. Only parallel.cpp includes oneTBB, which is slow to compile.
#pragma once

#include <algorithm>
#include <functional>

namespace fieldbake {

/// Calls `body(begin, end)` on ranges that cover 0 to `count` once, splitting no range of `grain`
/// or fewer. The ranges vary from run to run, so results must not depend on them. An exception
/// from `body` reaches the caller.
void parallel_for(int count, int grain, const std::function<void(int begin, int end)>& body);

/// `parallel_for` over a picture's rows, with enough pixels in a range to be worth a task.
inline void parallel_rows(int width, int height,
                          const std::function<void(int begin, int end)>& body) {
  constexpr int pixels_per_task = 1 << 15;
  parallel_for(height, std::max(1, pixels_per_task / std::max(1, width)), body);
}

/// Runs `work` so that its parallel loops use `threads` threads; 0 keeps the caller's limit.
void with_threads(int threads, const std::function<void()>& work);

/// The threads that a parallel loop started here may use.
int thread_count();

} // namespace fieldbake
