// Pictures of assets, for people. They are drawn through the runtime, so they show what a game
// would sample.
#pragma once

#include "core/grid.h"
#include "core/names.h"
#include "image/image.h"

#include <fieldbake/bake.h>
#include <fieldbake/runtime/texels.h>

#include <array>
#include <optional>

namespace fieldbake {

enum class PreviewStyle : std::uint8_t { contours, plain, shape, cells, color, relief };

inline constexpr auto preview_style_names = std::to_array<Named<PreviewStyle>>({
    {"contours", PreviewStyle::contours},
    {"plain", PreviewStyle::plain},
    {"shape", PreviewStyle::shape},
    {"cells", PreviewStyle::cells},
    {"color", PreviewStyle::color},
    {"relief", PreviewStyle::relief},
});

struct PreviewSettings {
  std::optional<PreviewStyle> style; ///< Empty: the one that suits the asset best.
  Size size;                         ///< Of the whole picture. By default, a pixel for each texel.
  bool tile = false;                 ///< Repeats the asset 3 x 3.
  std::optional<Filter> filter;      ///< Empty: bilinear, where the style blends texels at all.
  std::optional<int> page;           ///< Or slice. Empty: several, side by side.
  int level = 0;

  /// Widths for `shape`, in the unit of the distances. Empty: a share of the spread.
  std::optional<float> outline;
  std::optional<float> glow;
};

/// In sRGB. Throws a usage `Error` for settings that do not suit the asset.
Grid<Rgba> draw_preview(const Asset& asset, const PreviewSettings& settings);

} // namespace fieldbake
