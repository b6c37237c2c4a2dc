// From pixels in memory to an asset: what `fieldbake sdf`, `distance`, `cpt` and `voronoi` do,
// without files.
#pragma once

#include <fieldbake/image.h>
#include <fieldbake/observer.h>
#include <fieldbake/transform.h>

#include <cstdint>
#include <optional>
#include <vector>

namespace fieldbake {

/// `automatic` is alpha if any pixel is not opaque, else luma.
enum class Channel : std::uint8_t { automatic, alpha, luma, red, green, blue };

struct Color {
  std::uint8_t red = 0;
  std::uint8_t green = 0;
  std::uint8_t blue = 0;
};

/// Which pixels are inside.
struct MaskSettings {
  Channel channel = Channel::automatic;
  std::optional<float> threshold = 0.5F; ///< 0 to 1. Empty: chosen from the image's histogram.
  std::optional<Color> color{};          ///< If set, inside is this colour instead.
  bool invert = false;
};

/// `automatic` is `smooth` if the image has partial coverage, else `hard`.
enum class Edge : std::uint8_t { automatic, hard, smooth };

/// A size in pixels. With both sides 0, the image's own. With `height` 0, `width` is the longer
/// side, and the image keeps its shape.
struct Size {
  int width = 0;
  int height = 0;
};

enum class FieldKind : std::uint8_t { signed_distance, unsigned_distance, closest_point, voronoi };

struct FieldSettings {
  FieldKind kind = FieldKind::signed_distance;
  MaskSettings mask{};
  TransformSettings transform{}; ///< Its `reach` is the spread, in output pixels.
  Edge edge = Edge::automatic;   ///< For signed distance.
  Size size{};                   ///< Of the output, before padding.
  std::optional<int> pad = 0;    ///< Output pixels on each side. Empty: enough for the spread.
};

enum class Mips : std::uint8_t { none, all };

struct EncodeSettings {
  std::optional<TexelFormat> format{}; ///< For distances: r8, r16, r16f (the default), r32f or bc4.
  Mips mips = Mips::none;
};

/// Returns a KTX2 file, to save or to hand to `Asset::open`. Throws `Error`.
std::vector<std::uint8_t> bake(const ImageView& image, const FieldSettings& field,
                               const EncodeSettings& encoding, Workspace& workspace,
                               const Observer& observer = {});

} // namespace fieldbake
