// Decodes 4096 x 4096 PNG files from memory on one thread, beside OpenCV (libpng) and stb_image.
#include "core/parallel.h"
#include "decode/decode.h"
#include "support/race.h"
#include "support/scenes.h"

#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_ONLY_PNG
#include <stb_image.h>

#include <stdexcept>

namespace fieldbake::bench {
namespace {

constexpr int side = 4096;

cv::Mat hard_mask() {
  for (const test::Scene& scene : test::benchmark_scenes()) {
    if (scene.name == "coastline") {
      return cv::Mat(side, side, CV_8UC1, scene.make(side).row(0)).clone();
    }
  }
  throw std::logic_error("there is no coastline scene");
}

/// Smooth shades with a little grain, like a painting.
cv::Mat shades(int type) {
  cv::Mat coarse(64, 64, type);
  cv::Mat grain(side, side, type);
  cv::RNG random(1);
  random.fill(coarse, cv::RNG::UNIFORM, 0, coarse.depth() == CV_8U ? 250 : 65000);
  random.fill(grain, cv::RNG::UNIFORM, 0, 3);
  cv::Mat smooth;
  cv::resize(coarse, smooth, grain.size());
  return smooth + grain;
}

/// Flat colour, with a soft edge in alpha.
cv::Mat cut_out() {
  cv::Mat alpha;
  cv::blur(hard_mask(), alpha, {3, 3});
  cv::Mat art;
  cv::merge(std::vector<cv::Mat>{(alpha > 0) / 4, (alpha > 0) / 2, alpha > 0, alpha}, art);
  return art;
}

/// Giving OpenCV a level makes libpng choose each row's filter, as it does for paint programs.
void race_png(const std::string& name, const std::function<cv::Mat()>& draw, bool one_bit = false) {
  race("png/" + name, 5, [=] {
    const cv::Mat picture = draw();
    const auto file = std::make_shared<Bytes>();
    cv::imencode(".png", picture, *file,
                 {cv::IMWRITE_PNG_COMPRESSION, 3, cv::IMWRITE_PNG_BILEVEL, one_bit});
    const auto stb = [file, deep = picture.depth() == CV_16U] {
      const auto size = static_cast<int>(file->size());
      int width = 0;
      int height = 0;
      stbi_image_free(deep
                          ? static_cast<void*>(stbi_load_16_from_memory(file->data(), size, &width,
                                                                        &height, nullptr, 0))
                          : stbi_load_from_memory(file->data(), size, &width, &height, nullptr, 0));
    };
    return std::vector<Contender>{
        {"fieldbake", [file] { with_threads(1, [&] { decode_image(*file); }); }},
        {"opencv", [file] { cv::imdecode(*file, cv::IMREAD_UNCHANGED); }},
        {"stb", stb},
    };
  });
}

} // namespace
} // namespace fieldbake::bench

int main(int argc, char** argv) {
  using namespace fieldbake::bench;
  race_png("mask_1_bit", hard_mask, true);
  race_png("mask_grey", hard_mask);
  race_png("cut_out_rgba", cut_out);
  race_png("painted_grey", [] { return shades(CV_8UC1); });
  race_png("painted_rgb", [] { return shades(CV_8UC3); });
  race_png("heights_16_bit", [] { return shades(CV_16UC1); });
  return run_races(argc, argv);
}
