#include "core/parallel.h"
#include "core/random.h"
#include "pipeline/budget.h"
#include "support/catch.h"
#include "support/project.h"

#include <condition_variable>
#include <mutex>
#include <thread>

using namespace fieldbake;
using namespace fieldbake::pipeline;

TEST_CASE("chores in hand stay within the budget, and one past it runs alone") {
  constexpr std::int64_t budget = 100;
  Random random(2);
  std::vector<Chore> chores(200);
  for (std::size_t index = 0; index < chores.size(); ++index) {
    chores[index] = {index, random.between(1, 120)};
  }
  std::mutex mutex;
  std::vector<int> runs(chores.size());
  std::int64_t in_hand = 0;
  int excesses = 0;
  with_threads(5, [&] {
    run_within_budget(chores, budget, [&](std::size_t index) {
      std::unique_lock lock(mutex);
      excesses += in_hand > 0 && in_hand + chores[index].memory > budget ? 1 : 0;
      in_hand += chores[index].memory;
      ++runs[index];
      lock.unlock();
      std::this_thread::sleep_for(std::chrono::microseconds(200));
      lock.lock();
      in_hand -= chores[index].memory;
    });
  });
  CHECK(excesses == 0);
  CHECK(runs == std::vector<int>(chores.size(), 1));
}

TEST_CASE("small chores run side by side again after a large one has run alone") {
  std::mutex mutex;
  std::condition_variable arrival;
  int arrived = 0;
  int met = 0;
  with_threads(3, [&] {
    run_within_budget({{0, 10}, {1, 500}, {2, 10}, {3, 10}}, 100, [&](std::size_t index) {
      if (index != 1) {
        std::unique_lock lock(mutex);
        ++arrived;
        arrival.notify_all();
        met += arrival.wait_for(lock, std::chrono::seconds(30), [&] { return arrived == 3; });
      }
    });
  });
  CHECK(met == 3);
}

// Only in a release build: the sanitizers hold freed memory back.
#ifdef NDEBUG
TEST_CASE("--memory bounds the peak of a build") {
  const test::Project project;
  for (const char* name : {"a.pgm", "b.pgm", "c.pgm", "d.pgm"}) {
    project.draw(name, 900, 3000);
  }
  project.write("bake.toml", "[[sdf]]\ninput = '*.pgm'\noutput = '{name}.ktx2'\nformat = 'r8'");
  const test::ToolRun one = project.run({"sdf", "a.pgm", "-o", "one.ktx2", "--format", "r8"});
  const test::ToolRun all = project.run({"build", "--threads", "4", "--memory", "64"});
  CHECK(all.status == 0);
  CHECK(all.peak_memory < 2 * one.peak_memory);
}
#endif
