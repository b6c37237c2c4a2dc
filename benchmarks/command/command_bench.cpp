// Times the tool as a user meets it: a whole process, from a file to a file.
#include "encode/encode.h"
#include "support/files.h"
#include "support/race.h"
#include "support/scenes.h"
#include "support/textures.h"
#include "support/tool.h"

#include <fmt/core.h>
#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

#include <algorithm>
#include <map>
#include <memory>
#include <stdexcept>

namespace fieldbake::bench {
namespace {

constexpr int side = 4096;
constexpr double spread = 8; // the tool's default

/// What is not a time. Printed after the races.
using Notes = std::map<std::string, std::string>;

test::Mask scene_mask(std::string_view name, int size) {
  const auto scenes = test::benchmark_scenes();
  const auto named = [&](const test::Scene& scene) { return scene.name == name; };
  return std::find_if(scenes.begin(), scenes.end(), named)->make(size);
}

cv::Mat hard_input(std::string_view name) {
  test::Mask mask = scene_mask(name, side);
  return cv::Mat(side, side, CV_8UC1, mask.values().data()).clone();
}

/// The same scene with box-filtered edges.
cv::Mat antialiased_input(std::string_view name) {
  constexpr int samples = 3;
  test::Mask mask = scene_mask(name, samples * side);
  cv::Mat image;
  cv::resize(cv::Mat(mask.height(), mask.width(), CV_8UC1, mask.values().data()), image,
             {side, side}, 0, 0, cv::INTER_AREA);
  return image;
}

test::ToolRun run_or_throw(const std::vector<std::string>& arguments) {
  test::ToolRun run = test::run_tool(arguments);
  if (run.status != 0) {
    throw std::runtime_error(run.err);
  }
  return run;
}

/// The same field as the tool's hard edge. It runs in this process, so it pays for no start-up.
void bake_with_opencv(const std::string& input, const std::string& output) {
  const cv::Mat image = cv::imread(input, cv::IMREAD_GRAYSCALE);
  const cv::Mat outside = image < 128;
  cv::Mat distance;
  cv::Mat depth;
  cv::distanceTransform(outside, distance, cv::DIST_L2, cv::DIST_MASK_PRECISE);
  cv::distanceTransform(~outside, depth, cv::DIST_L2, cv::DIST_MASK_PRECISE);
  cv::subtract(distance, depth, distance);
  cv::subtract(distance, 1, distance, outside);
  cv::Mat field;
  distance.convertTo(field, CV_8U, -255 / (2 * spread), 255 * (0.5 - 0.5 / (2 * spread)));
  cv::imwrite(output, field);
}

void race_to_png(const std::string& name, const std::function<cv::Mat()>& draw, Notes& notes) {
  const auto folder = std::make_shared<test::TemporaryFolder>();
  for (const int threads : {1, 2}) {
    const std::string title = fmt::format("png/{}/threads:{}", name, threads);
    race(title, 3, [=, &notes]() -> std::vector<Contender> {
      const std::string input = (*folder / "input.png").string();
      const std::string ours = (*folder / "ours.png").string();
      const std::string theirs = (*folder / "theirs.png").string();
      cv::setNumThreads(threads);
      const auto tool = [=] {
        run_or_throw({"sdf", input, "-o", ours, "--threads", std::to_string(threads)});
      };
      const auto opencv = [=] { bake_with_opencv(input, theirs); };
      if (!std::filesystem::exists(input)) {
        // libpng's usual settings, as a paint program would save it.
        cv::imwrite(input, draw(), {cv::IMWRITE_PNG_COMPRESSION, 6});
        tool();
        opencv();
        const double difference = cv::norm(cv::imread(ours, cv::IMREAD_UNCHANGED),
                                           cv::imread(theirs, cv::IMREAD_UNCHANGED), cv::NORM_INF);
        notes["png/" + name] = fmt::format(
            "{} bytes beside OpenCV's {}; the largest difference is {} of 255",
            std::filesystem::file_size(ours), std::filesystem::file_size(theirs), difference);
      }
      return {{"fieldbake", tool}, {"opencv", opencv}};
    });
  }
}

void save_scene(std::string_view name, int size, const std::filesystem::path& path) {
  const test::Mask mask = scene_mask(name, size);
  const Texture texture{.width = size, .height = size, .levels = {mask.values()}};
  test::save(path, test::file_of(texture, Container::png));
}

/// Sixteen small bakes have the pixels of a large one, so `large_x` compares times per pixel.
void race_sizes(std::string_view scene, Notes& notes) {
  const std::string title = fmt::format("r32f/{}", scene);
  race(title, 2, [=, &notes]() -> std::vector<Contender> {
    constexpr int large_side = 4 * side;
    const auto folder = std::make_shared<test::TemporaryFolder>();
    save_scene(scene, side, *folder / "small.png");
    save_scene(scene, large_side, *folder / "large.png");
    const auto bake = [=](const std::string& name) {
      const std::filesystem::path output = *folder / "out.ktx2";
      std::filesystem::remove(output);
      return run_or_throw(
          {"sdf", (*folder / name).string(), "-o", output.string(), "--format", "r32f"});
    };
    const auto small = [=] {
      for (int i = 0; i < 16; ++i) {
        bake("small.png");
      }
    };
    const auto large = [=, &notes] {
      const auto peak = static_cast<double>(bake("large.png").peak_memory);
      notes[title] =
          fmt::format("peak memory {:.0f} MiB at {} x {}, or {:.2f} bytes a pixel",
                      peak / (1 << 20), large_side, large_side, peak / large_side / large_side);
    };
    return {{"sixteen_small", small}, {"large", large}};
  });
}

} // namespace
} // namespace fieldbake::bench

int main(int argc, char** argv) {
  using namespace fieldbake::bench;
  Notes notes;
  for (const char* scene : {"glyphs", "coastline", "random_50"}) {
    race_to_png(scene, [=] { return hard_input(scene); }, notes);
  }
  for (const std::string scene : {"glyphs", "coastline"}) {
    race_to_png("antialiased_" + scene, [=] { return antialiased_input(scene); }, notes);
  }
  race_sizes("glyphs", notes);

  const int status = run_races(argc, argv);
  for (const auto& [name, note] : notes) {
    fmt::print("{}: {}\n", name, note);
  }
  return status;
}
