#include "support/catch.h"
#include "support/files.h"
#include "support/scenes.h"

#include <fieldbake/transform.h>

#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

namespace fieldbake::test {
namespace {

/// The largest difference from OpenCV's exact transform, in pixels.
double difference_from_opencv(const cv::Mat& mask, Metric metric) {
  constexpr std::array types{cv::DIST_C, cv::DIST_L1, cv::DIST_L2};
  cv::Mat expected;
  cv::distanceTransform(mask == 0, expected, types[static_cast<int>(metric)],
                        metric == Metric::euclidean ? cv::DIST_MASK_PRECISE : cv::DIST_MASK_3);
  cv::Mat actual(mask.size(), CV_32F);
  Workspace workspace;
  unsigned_distance(View<const std::uint8_t>{mask.ptr(), mask.cols, mask.rows},
                    {actual.ptr<float>(), mask.cols, mask.rows}, {.metric = metric}, workspace);
  return cv::norm(actual, expected, cv::NORM_INF);
}

} // namespace

TEST_CASE("distances agree with OpenCV on a large coastline") {
  constexpr int side = 1600; // large enough for the output to be streamed past the cache
  Mask mask = benchmark_scenes()[5].make(side);
  for (const Metric metric : {Metric::euclidean, Metric::manhattan, Metric::chessboard}) {
    CHECK(difference_from_opencv({side, side, CV_8U, mask.row(0)}, metric) < 1e-4);
  }
}

TEST_CASE("distances agree with OpenCV's precise mode on real art", "[data]") {
  int compared = 0;
  for (const auto& file : std::filesystem::directory_iterator(data_path("game-art"))) {
    if (file.path().extension() != ".png") {
      continue;
    }
    INFO(file.path().filename());
    cv::Mat channel;
    const cv::Mat image = cv::imread(file.path().string(), cv::IMREAD_UNCHANGED);
    cv::extractChannel(image, channel, image.channels() - 1);
    if (cv::countNonZero(channel < 128) == 0) {
      cv::extractChannel(image, channel, 0);
    }
    cv::threshold(channel, channel, 0, 255, cv::THRESH_OTSU);
    // OpenCV squares coordinates in floats, which are exact only up to 4096.
    const cv::Mat mask = channel.colRange(0, std::min(channel.cols, 3500)).clone();
    CHECK(difference_from_opencv(mask, Metric::euclidean) < 1e-3);
    ++compared;
  }
  CHECK(compared > 0);
}

} // namespace fieldbake::test
