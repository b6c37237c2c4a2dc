#include "volume/slices.h"

#include "image/mask.h"
#include "job/folders.h"
#include "platform/paths.h"
#include "transform/checks.h"

#include <algorithm>

namespace fieldbake {
namespace {

/// A name with each number padded out with zeros, so that slice2 sorts before slice10.
std::string numeric_sort_key(const std::filesystem::path& file) {
  constexpr std::string_view digits = "0123456789";
  const std::string name = to_utf8(file.filename());
  std::string key;
  for (std::size_t at = 0; at < name.size();) {
    const std::size_t number = std::min(name.find_first_of(digits, at), name.size());
    const std::size_t end = std::min(name.find_first_not_of(digits, number), name.size());
    key +=
        fmt::format("{}{:0>20}", name.substr(at, number - at), name.substr(number, end - number));
    at = end;
  }
  return key;
}

} // namespace

Voxels<std::uint8_t> read_slices(JobContext& context, const std::filesystem::path& folder,
                                 const MaskSettings& settings) {
  std::vector<std::filesystem::path> files = list_images(folder, context);
  std::stable_sort(files.begin(), files.end(), [](const auto& a, const auto& b) {
    return numeric_sort_key(a) < numeric_sort_key(b);
  });
  const auto depth = static_cast<int>(files.size());
  Voxels<std::uint8_t> mask;
  std::vector<int> opaque_slices;
  for (int z = 0; z < depth; ++z) {
    const Image image = context.read_image(files[z]);
    const Coverage coverage = read_coverage(image.view(), settings);
    if (z == 0) {
      check_volume_dimensions(coverage.width, coverage.height, depth);
      mask = {coverage.width, coverage.height, depth};
    } else if (coverage.width != mask.width || coverage.height != mask.height) {
      fail(ErrorKind::input, "{} is {} x {} but {} is {} x {}; give slices of one size{}",
           shown(files[z].filename()), coverage.width, coverage.height, shown(files[0].filename()),
           mask.width, mask.height, folder_advice);
    }
    const Grid<std::uint8_t> slice = make_mask(coverage, {});
    std::copy(slice.values().begin(), slice.values().end(), mask.view().slice(z).data);
    if (coverage.channel != Channel::alpha) {
      opaque_slices.push_back(z);
    }
  }

  // The automatic channel is chosen for the whole volume: if it is alpha, opaque slices are solid.
  if (settings.channel == Channel::automatic && !settings.color &&
      std::ssize(opaque_slices) < depth) {
    for (const int z : opaque_slices) {
      std::fill_n(mask.view().slice(z).data, mask.width * mask.height, settings.invert ? 0 : 1);
    }
  }
  return mask;
}

} // namespace fieldbake
