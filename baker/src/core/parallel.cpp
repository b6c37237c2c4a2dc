#include "core/parallel.h"

#include "core/tasks.h"

#include <oneapi/tbb/blocked_range.h>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <optional>

namespace fieldbake {

void parallel_for(int count, int grain, const std::function<void(int, int)>& body) {
  if (count <= 0) {
    return;
  }
  if (count <= grain || thread_count() == 1) {
    body(0, count);
    return;
  }
  // Isolated, so that a thread waiting here never starts another bake, whose locks, memory and
  // stack would then nest inside this one's.
  tbb::this_task_arena::isolate([&] {
    tbb::parallel_for(
        tbb::blocked_range<int>(0, count, static_cast<std::size_t>(grain)),
        [&](const tbb::blocked_range<int>& range) { body(range.begin(), range.end()); });
  });
}

void run_tasks(const std::function<void(const Spawn&)>& start) {
  tbb::task_group group;
  const Spawn spawn = [&](std::function<void()> task) { group.run(std::move(task)); };
  group.run_and_wait([&] { start(spawn); });
}

void with_threads(int threads, const std::function<void()>& work) {
  if (threads <= 0 || threads == thread_count()) {
    work();
    return;
  }
  // An arena alone cannot have more threads than the machine has cores.
  std::optional<tbb::global_control> oversubscription;
  if (threads > tbb::info::default_concurrency()) {
    oversubscription.emplace(tbb::global_control::max_allowed_parallelism, threads);
  }
  tbb::task_arena(threads).execute(work);
}

int thread_count() {
  return tbb::this_task_arena::max_concurrency();
}

} // namespace fieldbake
