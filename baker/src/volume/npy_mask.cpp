// Reads versions 1 to 3 of the format that numpy.lib.format describes.

#include "volume/npy_mask.h"

#include "core/parallel.h"
#include "transform/checks.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstring>

namespace fieldbake {
namespace {

struct NpyArray {
  std::string_view type; ///< Such as "f4".
  bool big_endian = false;
  bool fortran_order = false;
  std::vector<std::int64_t> shape;
  ByteSpan values;
};

[[noreturn]] void refuse_npy(std::string_view cause) {
  fail(ErrorKind::input, "{}; save the array again with numpy.save", cause);
}

/// What follows a key of the header, which is a Python dictionary.
std::string_view value_after(std::string_view header, std::string_view key) {
  const std::size_t colon = header.find(':', header.find(key));
  const std::size_t start =
      colon == std::string_view::npos ? colon : header.find_first_not_of(' ', colon + 1);
  if (start == std::string_view::npos) {
    refuse_npy(fmt::format("the .npy header has no {}", key));
  }
  return header.substr(start);
}

std::vector<std::int64_t> parse_shape(std::string_view text) {
  std::vector<std::int64_t> shape;
  text = text.substr(0, text.find(')'));
  constexpr std::string_view punctuation = "(, L"; // Python 2 wrote an L after a number
  for (std::size_t at = text.find_first_not_of(punctuation); at != std::string_view::npos;) {
    const auto [end, error] =
        std::from_chars(text.data() + at, text.data() + text.size(), shape.emplace_back());
    if (error != std::errc()) {
      refuse_npy("the .npy header's shape is damaged");
    }
    at = text.find_first_not_of(punctuation, end - text.data());
  }
  return shape;
}

NpyArray parse_npy(ByteSpan file) {
  constexpr std::string_view magic = "\x93NUMPY";
  if (file.size() < 12 || !text_of(file).starts_with(magic)) {
    refuse_npy("this is not a .npy file");
  }
  if (file[6] < 1 || file[6] > 3) {
    refuse_npy(fmt::format("version {} of the .npy format is not known", file[6]));
  }
  const std::size_t length_size = file[6] == 1 ? 2 : 4;
  std::uint32_t length = 0;
  std::memcpy(&length, &file[8], length_size);
  const ByteSpan rest = file.subspan(8 + length_size);
  if (length > rest.size()) {
    refuse_npy("the file is cut short in its header");
  }
  const std::string_view header = text_of(rest.first(length));
  const std::string_view descr = value_after(header, "descr");
  if (descr.size() < 5 || descr[0] != descr[4]) {
    fail(ErrorKind::input, "the array does not hold plain numbers; convert it with astype");
  }
  return {descr.substr(2, 2), descr[1] == '>',
          value_after(header, "fortran_order").starts_with('T'),
          parse_shape(value_after(header, "shape")), rest.subspan(length)};
}

/// The bits of a 16-bit float.
struct NpyHalf {
  std::uint16_t bits;

  explicit operator double() const {
    const int exponent = bits >> 10 & 31;
    const int fraction = bits & 1023;
    if (exponent == 31 && fraction != 0) {
      return std::numeric_limits<double>::quiet_NaN();
    }
    const double size =
        std::ldexp(fraction + (exponent > 0 ? 1024 : 0), std::max(exponent, 1) - 25);
    return bits >> 15 != 0 ? -size : size;
  }
};

/// The double nearest to the decimal that `number` was read from: 0.1, not 0.10000000149.
double as_typed(float number) {
  const std::string decimal = fmt::format("{}", number);
  double widened = 0;
  std::from_chars(decimal.data(), decimal.data() + decimal.size(), widened);
  return widened;
}

template <class T>
Voxels<std::uint8_t> threshold_array(const NpyArray& array, float threshold) {
  const auto depth = static_cast<int>(array.shape[0]);
  const auto height = static_cast<int>(array.shape[1]);
  const auto width = static_cast<int>(array.shape[2]);
  if (array.values.size() / sizeof(T) < static_cast<std::size_t>(width) * height * depth) {
    refuse_npy("the file is cut short in its values");
  }
  const double least = std::is_same_v<T, double> ? as_typed(threshold) : threshold;
  Voxels<std::uint8_t> mask(width, height, depth);
  const std::size_t x_step = array.fortran_order ? depth * height : 1;
  const std::size_t y_step = array.fortran_order ? depth : width;
  const std::size_t z_step = array.fortran_order ? 1 : height * width;

  parallel_rows(width, height * depth, [&](int begin, int end) {
    for (int line = begin; line < end; ++line) {
      const std::uint8_t* in =
          &array.values[(line / height * z_step + line % height * y_step) * sizeof(T)];
      std::uint8_t* out = mask.view().slice(line / height).row(line % height);
      for (int x = 0; x < width; ++x) {
        std::array<std::uint8_t, sizeof(T)> bytes{};
        std::memcpy(bytes.data(), in + x * x_step * sizeof(T), sizeof(T));
        if (array.big_endian) {
          std::reverse(bytes.begin(), bytes.end());
        }
        out[x] = static_cast<double>(std::bit_cast<T>(bytes)) >= least ? 1 : 0;
      }
    }
  });
  return mask;
}

} // namespace

Voxels<std::uint8_t> read_npy_mask(ByteSpan file, float threshold) {
  NpyArray array = parse_npy(file);
  if (array.shape.size() == 2) {
    array.shape.insert(array.shape.begin(), 1);
  }
  if (array.shape.size() != 3) {
    fail(ErrorKind::input, "the array has {} dimensions; give one of shape (depth, height, width)",
         array.shape.size());
  }
  check_volume_dimensions(array.shape[2], array.shape[1], array.shape[0]);

  using Reader = Voxels<std::uint8_t> (*)(const NpyArray&, float);
  constexpr auto readers = std::to_array<std::pair<std::string_view, Reader>>({
      {"b1", threshold_array<std::uint8_t>},
      {"u1", threshold_array<std::uint8_t>},
      {"u2", threshold_array<std::uint16_t>},
      {"u4", threshold_array<std::uint32_t>},
      {"u8", threshold_array<std::uint64_t>},
      {"i1", threshold_array<std::int8_t>},
      {"i2", threshold_array<std::int16_t>},
      {"i4", threshold_array<std::int32_t>},
      {"i8", threshold_array<std::int64_t>},
      {"f2", threshold_array<NpyHalf>},
      {"f4", threshold_array<float>},
      {"f8", threshold_array<double>},
  });
  for (const auto& [type, read] : readers) {
    if (type == array.type) {
      return read(array, threshold);
    }
  }
  fail(ErrorKind::input,
       "the array does not hold booleans or real numbers; convert it with astype");
}

} // namespace fieldbake
