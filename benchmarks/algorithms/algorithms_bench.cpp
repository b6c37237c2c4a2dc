// The time and the error of every way to a distance on the CPU, at 2048 x 2048 on one thread.

#include "support/distance_errors.h"
#include "support/race.h"
#include "support/scenes.h"

#include <fieldbake/transform.h>

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <map>
#include <memory>

namespace fieldbake::bench {
namespace {

constexpr int side = 2048;

/// The worst error of an approximate algorithm, over all scenes.
struct WorstError {
  double wrong_share = 0;
  float relative = 0;
};

using WorstErrors = std::map<std::string, WorstError>;

class Course {
public:
  explicit Course(const test::Scene& scene) : mask_(scene.make(side)) {
    std::ranges::transform(mask_.values(), costs_.values().begin(), [](std::uint8_t pixel) {
      return pixel != 0 ? 0 : std::numeric_limits<float>::infinity();
    });
    unsigned_distance(mask_, exact_, {}, workspace_);
  }

  void run(const TransformSettings& settings) {
    unsigned_distance(mask_, distances_, settings, workspace_);
  }

  void run_least_costs() { least_costs(costs_, distances_, {}, {}, workspace_); }

  void add_error(Algorithm algorithm, WorstError& worst) {
    run({.algorithm = algorithm});
    worst.wrong_share =
        std::max(worst.wrong_share, test::measure_errors(distances_, exact_).wrong_share);
    for (std::size_t i = 0; i < exact_.values().size(); ++i) {
      if (const float exact = exact_.values()[i]; exact > 0) {
        worst.relative = std::max(worst.relative, distances_.values()[i] / exact - 1);
      }
    }
  }

private:
  test::Mask mask_;
  Workspace workspace_{1};
  Grid<float> costs_{side, side};
  Grid<float> exact_{side, side};
  Grid<float> distances_{side, side};
};

std::vector<Contender> contenders(const test::Scene& scene, WorstErrors& errors) {
  const auto course = std::make_shared<Course>(scene);
  course->add_error(Algorithm::chamfer, errors["chamfer"]);
  course->add_error(Algorithm::bfs, errors["bfs"]);
  const auto with = [course](TransformSettings settings) {
    return [course, settings] { course->run(settings); };
  };
  return {{"auto", with({})},
          {"manhattan", with({.metric = Metric::manhattan})},
          {"chessboard", with({.metric = Metric::chessboard})},
          {"l3", with({.metric = lp_metric(3)})},
          {"spacing", with({.spacing = {1, 2.5F, 1}})},
          {"least_costs", [course] { course->run_least_costs(); }},
          {"parabolas", with({.algorithm = Algorithm::parabolas})},
          {"chamfer", with({.algorithm = Algorithm::chamfer})},
          {"bfs", with({.algorithm = Algorithm::bfs})}};
}

} // namespace
} // namespace fieldbake::bench

int main(int argc, char** argv) {
  using namespace fieldbake::bench;
  WorstErrors errors;
  for (const fieldbake::test::Scene& scene : fieldbake::test::benchmark_scenes()) {
    race(fmt::format("algorithms/{}", scene.name), 2, [&] { return contenders(scene, errors); });
  }
  const int status = run_races(argc, argv);
  for (const auto& [name, error] : errors) {
    fmt::print("{}: at worst {:.1f}% of pixels are wrong, and by {:.2f}% of their distance\n", name,
               100 * error.wrong_share, 100 * error.relative);
  }
  return status;
}
