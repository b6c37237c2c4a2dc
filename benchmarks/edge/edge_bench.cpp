// First the errors of smooth fields against analytic shapes. Then the speed of smooth and resized
// fields of anti-aliased art at 4096 x 4096. Our times run from pixels to floats, with the
// allocation of the output. OpenCV gets a ready mask and a warm output.

#include "core/parallel.h"
#include "decode/decode.h"
#include "support/analytic.h"
#include "support/race.h"
#include "support/scenes.h"

#include <fmt/core.h>
#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

#include <cmath>
#include <map>
#include <memory>

namespace fieldbake::bench {
namespace {

constexpr int art_side = 4096;

/// One of the transforms' scenes, drawn at twice the size and averaged down.
cv::Mat averaged_scene(std::string_view name) {
  const auto scenes = test::benchmark_scenes();
  const auto scene = std::find_if(scenes.begin(), scenes.end(),
                                  [&](const test::Scene& one) { return one.name == name; });
  test::Mask mask = scene->make(2 * art_side);
  cv::Mat art;
  cv::resize(cv::Mat(mask.height(), mask.width(), CV_8U, mask.row(0)), art, {art_side, art_side}, 0,
             0, cv::INTER_AREA);
  return art;
}

/// Far more edge than most art has: 32 lines of text, all of it within 16 pixels or so of one.
cv::Mat page_of_text() {
  cv::Mat art(art_side, art_side, CV_8U, cv::Scalar(0));
  Random random(1);
  for (int baseline = 96; baseline < art_side; baseline += 128) {
    std::string line(64, ' ');
    for (char& letter : line) {
      letter = static_cast<char>(random.between('a', 'z'));
    }
    cv::putText(art, line, {16, baseline}, cv::FONT_HERSHEY_SIMPLEX, 4, 255, 10, cv::LINE_AA);
  }
  return art;
}

/// Made once, because drawing takes longer than the races.
const cv::Mat& art_named(std::string_view name) {
  static std::map<std::string_view, cv::Mat> drawn;
  if (!drawn.contains(name)) {
    drawn[name] = name == "text" ? page_of_text() : averaged_scene(name);
  }
  return drawn[name];
}

std::vector<Contender> smooth_race(const cv::Mat& art, float spread, int threads) {
  cv::setNumThreads(threads);
  const auto ours = [=] {
    test::distances_of({art.data, art_side, art_side},
                       {.transform = {.reach = spread}, .edge = Edge::smooth}, threads);
  };
  const auto opencv = [inside = cv::Mat(art >= 128), outside = cv::Mat(art < 128),
                       out = cv::Mat(art_side, art_side, CV_32F)]() mutable {
    cv::distanceTransform(inside, out, cv::DIST_L2, cv::DIST_MASK_PRECISE);
    cv::distanceTransform(outside, out, cv::DIST_L2, cv::DIST_MASK_PRECISE);
  };
  return {{"ours", ours}, {"opencv", opencv}};
}

/// Decoding a PNG alone, by us and by libpng, and decoding it and baking a 64 x 64 field.
std::vector<Contender> shrink_race(const cv::Mat& art) {
  const auto file = std::make_shared<Bytes>();
  cv::imencode(".png", art, *file, {cv::IMWRITE_PNG_COMPRESSION, 6});
  const auto bake_with = [=](Edge edge) {
    return [=] { test::distances_of(decode_image(*file).view(), {.edge = edge, .size = {64}}); };
  };
  return {{"decode", [=] { with_threads(1, [&] { decode_image(*file); }); }},
          {"libpng", [=] { cv::imdecode(*file, cv::IMREAD_UNCHANGED); }},
          {"hard", bake_with(Edge::hard)},
          {"smooth", bake_with(Edge::smooth)}};
}

void print_errors(std::span<const test::FigureFamily> families) {
  constexpr int figures = 100;
  for (const test::FigureFamily& family : families) {
    const auto errors = [&](Edge edge, int samples) {
      const test::Deviation deviation = test::deviation_of(family, figures, edge, samples);
      return fmt::format("{:.3f} / {:.2f}", deviation.mean(), deviation.worst);
    };
    fmt::print("| {} | {} | {} | {} | {} |\n", family.name, errors(Edge::smooth, 0),
               errors(Edge::smooth, 8), errors(Edge::smooth, 4), errors(Edge::hard, 0));
  }
}

void add_edge_races(std::string_view art) {
  for (const int threads : {1, 2}) {
    race(fmt::format("spread_16/threads:{}/{}", threads, art), 3,
         [=] { return smooth_race(art_named(art), 16, threads); });
  }
  race(fmt::format("unclamped/threads:1/{}", art), 3,
       [=] { return smooth_race(art_named(art), INFINITY, 1); });
  race(fmt::format("shrink/threads:1/{}", art), 7, [=] { return shrink_race(art_named(art)); });
}

} // namespace
} // namespace fieldbake::bench

int main(int argc, char** argv) {
  fmt::print("| Mean / worst error in pixels | Exact coverage | 8 x 8 samples | 4 x 4 samples | "
             "Hard edge |\n");
  fieldbake::bench::print_errors(fieldbake::test::smooth_families());
  fieldbake::bench::print_errors(fieldbake::test::cornered_families());
  for (const char* art : {"disc", "glyphs", "coastline", "text"}) {
    fieldbake::bench::add_edge_races(art);
  }
  return fieldbake::bench::run_races(argc, argv);
}
