#include "support/catch.h"
#include "support/transform_cases.h"
#include "transform/names.h"

namespace fieldbake::test {

TEST_CASE("every exact algorithm gives the definition's result") {
  const TransformSettings base{
      .algorithm = GENERATE(Algorithm::automatic, Algorithm::parabolas, Algorithm::brute_force)};
  INFO(name_of(base.algorithm, algorithm_names));

  CHECK(check_known_answers(base) == "");
  CHECK(check_long_sides(base) == "");
  CHECK(check_tiny_masks(base) == "");
  CHECK(check_random_masks(base, 168, 50) == "");
  CHECK(check_rolled_torus(base) == "");
}

} // namespace fieldbake::test
