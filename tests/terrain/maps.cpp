#include "maps.h"

#include "support/catch.h"
#include "support/textures.h"

#include <opencv2/imgcodecs.hpp>

#include <iterator>
#include <set>
#include <sstream>

namespace fieldbake::test {

ToolRun MapFolder::try_bake(const std::string& flags) const {
  std::istringstream words("terrain " + flags);
  return run({std::istream_iterator<std::string>(words), std::istream_iterator<std::string>()});
}

std::string MapFolder::bake(const std::string& flags) const {
  const ToolRun result = try_bake(flags);
  CAPTURE(flags);
  REQUIRE(result.err.empty());
  REQUIRE(result.status == 0);
  return result.out;
}

void MapFolder::paint(const std::string& name, Size size,
                      const std::function<int(int x, int y)>& color) const {
  cv::Mat image(size.height, size.width, CV_8UC3);
  for (int y = 0; y < size.height; ++y) {
    for (int x = 0; x < size.width; ++x) {
      for (int channel = 0; channel < 3; ++channel) {
        image.ptr(y)[3 * x + channel] = static_cast<std::uint8_t>(color(x, y) >> 8 * channel);
      }
    }
  }
  REQUIRE(cv::imwrite((*this / name).string(), image));
}

Layer MapFolder::png(const std::string& name, int channel) const {
  cv::Mat image = cv::imread((*this / name).string(), cv::IMREAD_UNCHANGED);
  REQUIRE(!image.empty());
  image.convertTo(image, CV_32F);
  const int channels = image.channels();
  const int offset = channels > 1 && channel < 3 ? 2 - channel : channel; // OpenCV's order is BGRA.
  return terrain::tabulate({image.cols, image.rows}, [&](int x, int y) {
    return image.ptr<float>(y)[x * channels + offset];
  });
}

Layer MapFolder::npy(const std::string& name) const {
  const std::string file = read(name);
  std::istringstream shape(file.substr(file.find('(') + 1, 32));
  int height = 0;
  int width = 0;
  char comma = 0;
  REQUIRE(shape >> height >> comma >> width);
  Layer layer(width, height);
  const std::size_t size = layer.values().size_bytes();
  REQUIRE(file.size() > size);
  std::memcpy(layer.values().data(), file.data() + file.size() - size, size);
  return layer;
}

Layer MapFolder::r16(const std::string& name, int width) const {
  const Bytes bytes = load(*this / name);
  const int count = static_cast<int>(bytes.size() / 2);
  REQUIRE(count % width == 0);
  return terrain::tabulate({width, count / width}, [&](int x, int y) {
    const std::size_t at = 2 * static_cast<std::size_t>(y * width + x);
    return static_cast<float>(bytes[at] + 256 * bytes[at + 1]);
  });
}

terrain::HeightMap generate_map(const terrain::Lattice& lattice,
                                const terrain::ReliefSettings& relief,
                                const terrain::LandmassSettings& landmass) {
  Workspace workspace;
  return raise_terrain(generate_coast(lattice, landmass, relief.seed), relief, {}, workspace, {});
}

float lowest_of(const Layer& layer) {
  return std::ranges::min(layer.values());
}

float highest_of(const Layer& layer) {
  return std::ranges::max(layer.values());
}

int distinct_values(const Layer& layer) {
  return static_cast<int>(std::set(layer.values().begin(), layer.values().end()).size());
}

} // namespace fieldbake::test
