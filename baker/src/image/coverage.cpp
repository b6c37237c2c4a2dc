#include "image/coverage.h"

#include "core/fail.h"
#include "core/parallel.h"
#include "image/pixel.h"
#include "image/threshold.h"

#include <vector>

namespace fieldbake {
namespace {

template <class Source>
bool is_opaque(Source pixels, int width, int height) {
  for (int y = 0; Source::has_alpha && y < height; ++y) {
    auto common_bits = Source::full;
    for (int x = 0; x < width; ++x) {
      common_bits &= pixels(x, y).alpha;
    }
    if (common_bits != Source::full) {
      return false;
    }
  }
  return true;
}

/// Rec. 709's weights, in 65536ths.
template <class Sample>
Sample luma_of(Pixel<Sample> pixel) {
  return static_cast<Sample>(
      (13933U * pixel.red + 46871U * pixel.green + 4732U * pixel.blue + 32768U) >> 16);
}

/// Fills `coverage.samples` with `read(pixel)`, or 0 where the pixel is transparent.
template <class Source, class Read>
void extract_samples(Source source, Coverage& coverage, Read read) {
  using Sample = typename Source::Sample;
  Grid<Sample> samples(coverage.width, coverage.height);
  parallel_rows(coverage.width, coverage.height, [&](int begin, int end) {
    // Copies, which the compiler knows that no store to `row` can change.
    const Source pixels = source;
    const Read read_pixel = read;
    const int width = coverage.width;
    for (int y = begin; y < end; ++y) {
      Sample* row = samples.row(y);
      for (int x = 0; x < width; ++x) {
        const Pixel<Sample> pixel = pixels(x, y);
        row[x] = read_pixel(pixel) & (pixel.alpha == 0 ? Sample{0} : Source::full);
      }
    }
  });
  coverage.samples = std::as_const(samples).view();
  coverage.storage.samples = std::move(samples);
}

template <class Source>
void read_samples(Source pixels, const MaskSettings& settings, Coverage& coverage) {
  using Sample = typename Source::Sample;
  coverage.full = Source::full;
  coverage.channel = settings.channel;
  if (settings.color) {
    coverage.channel = Channel::alpha;
    extract_samples(pixels, coverage, [color = *settings.color](Pixel<Sample> pixel) {
      const int difference = (to_8_bits(pixel.red) ^ color.red) |
                             (to_8_bits(pixel.green) ^ color.green) |
                             (to_8_bits(pixel.blue) ^ color.blue);
      return difference == 0 ? pixel.alpha : Sample{0};
    });
    return;
  }
  if (settings.channel == Channel::automatic) {
    const bool opaque = is_opaque(pixels, coverage.width, coverage.height);
    coverage.channel = opaque ? Channel::luma : Channel::alpha;
  }

  if (coverage.channel == Channel::alpha) {
    extract_samples(pixels, coverage, [](Pixel<Sample> pixel) { return pixel.alpha; });
  } else if constexpr (!Source::has_color && !Source::has_alpha) {
    coverage.samples =
        View<const Sample>{pixels.samples, coverage.width, coverage.height, pixels.stride};
  } else if (!Source::has_color || coverage.channel == Channel::red) {
    extract_samples(pixels, coverage, [](Pixel<Sample> pixel) { return pixel.red; });
  } else if constexpr (Source::has_color) {
    if (coverage.channel == Channel::green) {
      extract_samples(pixels, coverage, [](Pixel<Sample> pixel) { return pixel.green; });
    } else if (coverage.channel == Channel::blue) {
      extract_samples(pixels, coverage, [](Pixel<Sample> pixel) { return pixel.blue; });
    } else {
      extract_samples(pixels, coverage, [](Pixel<Sample> pixel) { return luma_of(pixel); });
    }
  }
}

struct SampleRange {
  int lowest = 0;
  int highest = 0;
  bool graded = false;
};

template <class Sample>
SampleRange range_of_row(const Sample* row, int width) {
  Sample lowest = row[0];
  Sample highest = row[0];
  for (int x = 0; x < width; ++x) {
    const Sample sample = row[x]; // GCC does not vectorise these two as std::min and std::max.
    lowest = sample < lowest ? sample : lowest;
    highest = sample > highest ? sample : highest;
  }
  Sample graded = 0;
  for (int x = 0; highest - lowest > 1 && x < width; ++x) {
    graded |= std::min<Sample>(row[x] - lowest, highest - row[x]);
  }
  return {lowest, highest, graded != 0};
}

template <class Sample>
void measure_samples(View<const Sample> samples, Coverage& coverage) {
  std::vector<SampleRange> rows(samples.height);
  parallel_rows(samples.width, samples.height, [&](int begin, int end) {
    for (int y = begin; y < end; ++y) {
      rows[y] = range_of_row(samples.row(y), samples.width);
    }
  });
  coverage.lowest = coverage.full;
  for (const SampleRange& row : rows) {
    coverage.lowest = std::min(coverage.lowest, row.lowest);
    coverage.highest = std::max(coverage.highest, row.highest);
  }
  const auto between = [&](int value) {
    return value > coverage.lowest && value < coverage.highest;
  };
  coverage.graded = std::any_of(rows.begin(), rows.end(), [&](const SampleRange& row) {
    return row.graded || between(row.lowest) || between(row.highest);
  });
}

void check_image(const ImageView& image) {
  check_dimensions(ErrorKind::input, image.width, image.height);
  if (std::visit([](const auto* samples) { return samples == nullptr; }, image.samples)) {
    fail(ErrorKind::usage, "the image has a size but its samples are null; point it at the pixels");
  }
  if (image.channels < Channels::grey || image.channels > Channels::rgba) {
    fail(ErrorKind::usage, "the image has {} channels; give it 1 to 4",
         static_cast<int>(image.channels));
  }
}

} // namespace

Coverage read_coverage(const ImageView& image, const MaskSettings& settings) {
  check_image(image);
  if (settings.threshold && !(*settings.threshold >= 0 && *settings.threshold <= 1)) {
    fail(ErrorKind::usage, "a threshold of {} is out of range; give one from 0 to 1",
         *settings.threshold);
  }
  Coverage coverage{.width = image.width, .height = image.height, .inverted = settings.invert};
  visit_pixels(image, [&](auto pixels) { read_samples(pixels, settings, coverage); });
  std::visit([&](auto samples) { measure_samples(samples, coverage); }, coverage.samples);
  coverage.threshold = choose_threshold(coverage, settings.threshold);
  return coverage;
}

void warn_if_uniform(const Coverage& coverage, const MaskSettings& settings,
                     const Observer& observer) {
  if (!observer.on_warning || (coverage.has_inside() && coverage.has_outside())) {
    return;
  }
  const bool reached = coverage.highest >= coverage.threshold;
  const char* side = coverage.has_inside() ? "inside" : "outside";
  if (const auto& color = settings.color) {
    observer.on_warning(fmt::format(
        "{} pixel has the colour {:02X}{:02X}{:02X}, so the whole image is {}; check --color, "
        "which must match exactly",
        reached ? "every" : "no visible", color->red, color->green, color->blue, side));
    return;
  }
  const double full = coverage.full;
  observer.on_warning(fmt::format(
      "{} reaches the threshold, so the whole image is {}: its {} runs from {:.3g} to {:.3g}; "
      "try --threshold auto, --color RRGGBB or another --channel",
      reached ? "everything" : "nothing", side, name_of(coverage.channel, channel_names),
      coverage.lowest / full, coverage.highest / full));
}

} // namespace fieldbake
