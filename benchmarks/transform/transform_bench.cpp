// The CPU transforms at 4096 x 4096, with warm buffers, beside OpenCV's precise mode.

#include "core/parallel.h"
#include "support/race.h"
#include "support/scenes.h"

#include <fieldbake/transform.h>

#include <fmt/core.h>
#include <opencv2/imgproc.hpp>

#include <memory>

namespace fieldbake::bench {
namespace {

constexpr int side = 4096;

/// One scene, with room for every output.
class Course {
public:
  Course(const test::Scene& scene, int threads) : mask_(scene.make(side)), workspace_(threads) {
    cv::setNumThreads(threads);
  }

  void ours(const TransformSettings& settings = {}) {
    unsigned_distance(mask_, distances_, settings, workspace_);
  }
  void ours_signed() { signed_distance(mask_, distances_, {}, workspace_); }
  void ours_points() { closest_points(mask_, points_, {}, workspace_); }

  // OpenCV measures to the zeros. Inverting the mask and subtracting its results are not timed.
  void opencv() { cv::distanceTransform(inverse_, out_, cv::DIST_L2, cv::DIST_MASK_PRECISE); }
  void opencv_twice() {
    opencv();
    cv::distanceTransform(in_, out_, cv::DIST_L2, cv::DIST_MASK_PRECISE);
  }

  /// Only reads the mask and writes floats.
  void floor() {
    with_threads(workspace_.threads(), [&] {
      parallel_rows(side, side, [&](int begin, int end) {
        std::copy_n(mask_.row(begin), (end - begin) * side, distances_.row(begin));
      });
    });
  }

private:
  test::Mask mask_;
  Workspace workspace_;
  Grid<float> distances_{side, side};
  Grid<Point> points_{side, side};
  cv::Mat in_{side, side, CV_8U, mask_.row(0)};
  cv::Mat inverse_ = ~in_;
  cv::Mat out_{side, side, CV_32F, distances_.row(0)};
};

using CoursePointer = std::shared_ptr<Course>;

std::vector<Contender> unsigned_race(const CoursePointer& course) {
  return {{"ours", [course] { course->ours(); }}, {"opencv", [course] { course->opencv(); }}};
}

std::vector<Contender> signed_race(const CoursePointer& course) {
  return {{"ours", [course] { course->ours_signed(); }},
          {"opencv", [course] { course->opencv_twice(); }}};
}

std::vector<Contender> variants_race(const CoursePointer& course) {
  return {{"unsigned", [course] { course->ours(); }},
          {"signed", [course] { course->ours_signed(); }},
          {"points", [course] { course->ours_points(); }},
          {"torus", [course] { course->ours({.wrap = Wrap::xy}); }},
          {"floor", [course] { course->floor(); }}};
}

template <Metric M>
std::vector<Contender> parabolas_race(const CoursePointer& course) {
  return {
      {"ours", [course] { course->ours({.metric = M}); }},
      {"parabolas", [course] { course->ours({.metric = M, .algorithm = Algorithm::parabolas}); }}};
}

void add_races(std::string_view name, std::span<const test::Scene> scenes, int threads, int rounds,
               std::vector<Contender> (*contenders)(const CoursePointer&)) {
  for (const test::Scene& scene : scenes) {
    race(fmt::format("{}/threads:{}/{}", name, threads, scene.name), rounds,
         [=] { return contenders(std::make_shared<Course>(scene, threads)); });
  }
}

} // namespace
} // namespace fieldbake::bench

int main(int argc, char** argv) {
  using namespace fieldbake;
  using namespace fieldbake::bench;
  for (const int threads : {1, 2}) {
    add_races("unsigned", test::benchmark_scenes(), threads, 4, unsigned_race);
    add_races("signed", test::benchmark_scenes(), threads, 2, signed_race);
    add_races("variants", test::benchmark_scenes(), threads, 8, variants_race);
  }
  add_races("awkward/euclidean", test::awkward_scenes(), 1, 2, parabolas_race<Metric::euclidean>);
  add_races("awkward/manhattan", test::awkward_scenes(), 1, 2, parabolas_race<Metric::manhattan>);
  add_races("awkward/chessboard", test::awkward_scenes(), 1, 2, parabolas_race<Metric::chessboard>);
  return run_races(argc, argv);
}
