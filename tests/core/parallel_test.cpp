#include "core/fail.h"
#include "core/parallel.h"
#include "support/catch.h"

#include <algorithm>
#include <vector>

namespace fieldbake::test {

TEST_CASE("a parallel loop visits every index once, at any thread count") {
  const int threads = GENERATE(1, 2, 7);
  std::vector<int> visits(1000);
  with_threads(threads, [&] {
    CHECK(thread_count() == threads);
    parallel_for(1000, 3, [&](int begin, int end) {
      for (int i = begin; i < end; ++i) {
        ++visits[i];
      }
    });
  });
  CHECK(std::count(visits.begin(), visits.end(), 1) == 1000);
}

TEST_CASE("an error inside a parallel loop reaches the caller") {
  const auto fail_at_the_end = [](int, int end) {
    if (end == 1000) {
      fail(ErrorKind::input, "row {} is damaged", end - 1);
    }
  };
  CHECK_THROWS_WITH(parallel_for(1000, 1, fail_at_the_end), "row 999 is damaged");
}

} // namespace fieldbake::test
