#include <fieldbake/runtime/texels.h>

#include "sampler.h"

namespace fieldbake {
namespace {

/// One of the 16 texels of a BC4 block, from 0 to 255.
float decode_bc4(std::uint64_t block, int texel) {
  const auto first = static_cast<int>(block & 0xFF);
  const auto second = static_cast<int>(block >> 8 & 0xFF);
  const auto code = static_cast<int>(block >> (16 + 3 * texel) & 7);
  if (code < 2) {
    return static_cast<float>(code == 0 ? first : second);
  }
  const int steps = first > second ? 7 : 5;
  if (code > steps) {
    return code == 6 ? 0.0F : 255.0F;
  }
  return static_cast<float>(first * (steps + 1 - code) + second * (code - 1)) /
         static_cast<float>(steps);
}

/// The stored number that a GPU reads as 1.
float stored_one(TexelFormat format) {
  switch (format) {
  case TexelFormat::r8:
  case TexelFormat::rgba8:
  case TexelFormat::rgba8_srgb:
  case TexelFormat::bc4:
    return 255;
  case TexelFormat::r16:
    return 65535;
  default:
    return 1;
  }
}

float catmull_rom(const float (&v)[4], float t) {
  const float cubic = 3 * (v[1] - v[2]) + (v[3] - v[0]);
  const float square = (v[0] - v[1]) + (v[2] - v[1]) - cubic;
  return v[1] + 0.5F * t * (v[2] - v[0] + t * (square + t * cubic));
}

} // namespace

/// Filters the stored numbers of one channel.
struct ChannelSampler {
  const Texels& texels;
  int channel;

  /// Applies `filter` to the channels that hold the value, and decodes the result.
  template <class Function>
  static float value(const Texels& texels, Function filter) {
    const AssetInfo& info = texels.info_;
    float stored = filter(ChannelSampler{texels, info.channel == ValueChannel::alpha ? 3 : 0});
    if (info.channel >= ValueChannel::median) {
      const float green = filter(ChannelSampler{texels, 1});
      const float blue = filter(ChannelSampler{texels, 2});
      stored = std::max(std::min(stored, green), std::min(std::max(stored, green), blue));
    }
    return stored * info.scale + info.bias;
  }

  float at(int x, int y) const {
    return read(x_axis(texels).address(x), y_axis(texels).address(y));
  }

  /// The texel must be within the image.
  float read(int x, int y) const {
    const std::size_t index = static_cast<std::size_t>(y) * texels.width_ + x;
    const std::uint8_t* data = texels.data_;
    switch (texels.format_) {
    case TexelFormat::r8:
      return data[index];
    case TexelFormat::rgba8:
    case TexelFormat::rgba8_srgb:
      return data[index * 4 + channel];
    case TexelFormat::r16:
    case TexelFormat::r16_uint:
      return read_le<std::uint16_t>(data + index * 2);
    case TexelFormat::r16f:
      return to_float(read_le<Half>(data + index * 2));
    case TexelFormat::r32f:
      return read_le<float>(data + index * 4);
    case TexelFormat::bc4: {
      const std::size_t block = static_cast<std::size_t>(y / 4) * ((texels.width_ + 3) / 4) + x / 4;
      return decode_bc4(read_le<std::uint64_t>(data + block * 8), y % 4 * 4 + x % 4);
    }
    case TexelFormat::rg16_uint:
    case TexelFormat::rgba16_uint:
      break;
    }
    return distance_to_point(x, y);
  }

  float distance_to_point(int x, int y) const {
    const AssetInfo& info = texels.info_;
    const Point3 point = texels.point3_at(x, y);
    if (point == no_point3) {
      return info.spread;
    }
    const Axis z_axis{texels.depth_, wraps(info.wrap, Wrap::z)};
    return measure(info.metric,
                   static_cast<float>(x_axis(texels).offset(x, point.x)) * info.spacing.x,
                   static_cast<float>(y_axis(texels).offset(y, point.y)) * info.spacing.y,
                   static_cast<float>(z_axis.offset(texels.slice_, point.z)) * info.spacing.z);
  }

  float bilinear(Between x, Between y) const {
    const int top = y_axis(texels).address(y.first);
    const int bottom = y_axis(texels).address(y.first + 1);
    const auto column = [&](int any_x) {
      const int i = x_axis(texels).address(any_x);
      return blend(read(i, top), read(i, bottom), y.fraction);
    };
    return blend(column(x.first), column(x.first + 1), x.fraction);
  }

  float bicubic(Between x, Between y) const {
    float rows[4];
    for (int j = 0; j < 4; ++j) {
      float row[4];
      for (int i = 0; i < 4; ++i) {
        row[i] = at(x.first + i - 1, y.first + j - 1);
      }
      rows[j] = catmull_rom(row, x.fraction);
    }
    return catmull_rom(rows, y.fraction);
  }
};

float runtime::within_one_turn(float coordinate, int size) {
  if (std::abs(coordinate) < 0x1p30F) { // In double, all of this is exact.
    const auto turns = static_cast<int>(double{coordinate} / size);
    return static_cast<float>(double{coordinate} - turns * size);
  }
  return std::isfinite(coordinate) ? std::fmod(coordinate, static_cast<float>(size)) : 0;
}

float runtime::measure(Metric metric, double x, double y, double z) {
  x = std::abs(x);
  y = std::abs(y);
  z = std::abs(z);
  const double longest = std::max({x, y, z});
  if (metric == Metric::euclidean) {
    return static_cast<float>(std::sqrt(x * x + y * y + z * z));
  }
  if (metric == Metric::chessboard || metric == Metric::manhattan || longest == 0) {
    return static_cast<float>(metric == Metric::manhattan ? x + y + z : longest);
  }
  const auto p = static_cast<double>(metric);
  const double sum = std::pow(x / longest, p) + std::pow(y / longest, p) + std::pow(z / longest, p);
  return static_cast<float>(longest * std::pow(sum, 1 / p));
}

Texels::Texels() : Texels(&unreachable, 1, 1) {}

Texels::Texels(const float* values, int width, int height, Wrap wrap)
    : data_(reinterpret_cast<const std::uint8_t*>(values)), width_(width), height_(height) {
  assert(values && width > 0 && height > 0 && std::max(width, height) <= max_side &&
         std::int64_t{width} * height <= max_pixels);
  info_.wrap = wrap;
}

Result<Texels> Texels::open(const Asset& asset, int page, int level) {
  if (level < 0 || level >= asset.level_count()) {
    return LoadError::no_such_image;
  }
  const Level images = asset.level(level);
  const int count = images.depth * asset.page_count();
  if (page < 0 || page >= count) {
    return LoadError::no_such_image;
  }
  Texels texels;
  texels.data_ = images.texels.data + images.texels.size / count * page;
  texels.width_ = images.width;
  texels.height_ = images.height;
  texels.depth_ = images.depth;
  texels.slice_ = page % images.depth;
  texels.format_ = asset.format();
  texels.info_ = asset.info();
  texels.info_.scale /= stored_one(asset.format());
  const auto ratio = [](int a, int b) { return static_cast<float>(a) / static_cast<float>(b); };
  texels.info_.spacing.x *= ratio(asset.width(), images.width);
  texels.info_.spacing.y *= ratio(asset.height(), images.height);
  return texels;
}

Texels Texels::with_channel(ValueChannel channel) const {
  Texels other = *this;
  if (format_ == TexelFormat::rgba8 || format_ == TexelFormat::rgba8_srgb) {
    other.info_.channel = channel;
  }
  return other;
}

float Texels::at(int x, int y) const {
  return never_nan(
      ChannelSampler::value(*this, [&](ChannelSampler channel) { return channel.at(x, y); }));
}

Point Texels::point_at(int x, int y) const {
  const Point3 point = point3_at(x, y);
  return {point.x, point.y};
}

Point3 Texels::point3_at(int x, int y) const {
  const std::size_t index =
      static_cast<std::size_t>(y_axis(*this).address(y)) * width_ + x_axis(*this).address(x);
  Point3 point = no_point3;
  if (format_ == TexelFormat::rgba16_uint) {
    point = read_le<Point3>(data_ + index * 8);
  } else if (format_ == TexelFormat::rg16_uint) {
    const auto flat = read_le<Point>(data_ + index * 4);
    point = {flat.x, flat.y, 0};
  }
  // A caller may index with the result, so a damaged file must not lead it outside the image.
  return point.x < width_ && point.y < height_ && point.z < depth_ ? point : no_point3;
}

float Texels::sample(Vec2 position, Filter filter) const {
  if (filter != Filter::nearest) {
    const Between x = x_axis(*this).locate(position.x);
    const Between y = y_axis(*this).locate(position.y);
    const float value = ChannelSampler::value(*this, [&](ChannelSampler channel) {
      return filter == Filter::bilinear ? channel.bilinear(x, y) : channel.bicubic(x, y);
    });
    if (std::isfinite(value)) { // Infinite texels cannot be blended.
      return value;
    }
  }
  return at(x_axis(*this).nearest(position.x), y_axis(*this).nearest(position.y));
}

Vec2 Texels::gradient(Vec2 position) const {
  return {x_axis(*this).slope(position.x, [&](float x) { return sample({x, position.y}); }),
          y_axis(*this).slope(position.y, [&](float y) { return sample({position.x, y}); })};
}

} // namespace fieldbake
