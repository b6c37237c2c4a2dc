#pragma once

#include "core/names.h"
#include "image/image.h"

#include <fieldbake/bake.h>

#include <array>
#include <variant>

namespace fieldbake {

inline constexpr auto channel_names = std::to_array<Named<Channel>>({
    {"auto", Channel::automatic},
    {"alpha", Channel::alpha},
    {"luma", Channel::luma},
    {"red", Channel::red},
    {"green", Channel::green},
    {"blue", Channel::blue},
});

/// The one channel of an image that says what is inside. It may point into the image.
struct Coverage {
  std::variant<View<const std::uint8_t>, View<const std::uint16_t>> samples;
  Image storage; ///< Holds `samples`, unless the image is grey.
  int width = 0;
  int height = 0;
  Channel channel = Channel::luma; ///< Never `automatic`.

  int full = 255;      ///< The largest value that a sample can have.
  int lowest = 0;      ///< The smallest that one has,
  int highest = 0;     ///< and the largest.
  bool graded = false; ///< Whether any lies between those two, as in anti-aliased art.

  int threshold = 0; ///< A sample of this or more is inside, or outside if `inverted`.
  bool inverted = false;

  bool has_inside() const { return inverted ? lowest < threshold : highest >= threshold; }
  bool has_outside() const { return inverted ? highest >= threshold : lowest < threshold; }
};

/// A fully transparent pixel reads as 0 in every channel. With `settings.color`, a pixel of that
/// colour reads as its alpha and any other as 0.
Coverage read_coverage(const ImageView& image, const MaskSettings& settings);

/// Warns, with the likely remedy, if the whole image is of one kind.
void warn_if_uniform(const Coverage& coverage, const MaskSettings& settings,
                     const Observer& observer);

} // namespace fieldbake
