#include "pictures.h"

#include "decode/decode.h"

#include <fieldbake/error.h>

#include <opencv2/imgcodecs.hpp>

namespace fieldbake::test {
namespace {

template <class Sample>
Picture picture_of(const Sample* samples, int width, int height, int channels) {
  constexpr int scale = sizeof(Sample) == 1 ? 257 : 1;
  Picture picture{width, height, std::vector<Pixel>(std::size_t(width) * height)};
  for (Pixel& pixel : picture.pixels) {
    for (int c = 0; c < 3; ++c) {
      pixel[c] = samples[channels > 2 ? c : 0] * scale;
    }
    pixel[3] = channels % 2 == 0 ? samples[channels - 1] * scale : 65535;
    samples += channels;
  }
  return picture;
}

} // namespace

Picture decoded(ByteSpan file) {
  const Image image = decode_image(file);
  const ImageView view = image.view();
  return std::visit(
      [&](const auto* samples) {
        return picture_of(samples, view.width, view.height, static_cast<int>(view.channels));
      },
      view.samples);
}

Picture decoded_by_opencv(ByteSpan file) {
  const cv::Mat mat = cv::imdecode(Bytes(file.begin(), file.end()), cv::IMREAD_UNCHANGED);
  Picture picture = mat.depth() == CV_8U
                        ? picture_of(mat.ptr<std::uint8_t>(), mat.cols, mat.rows, mat.channels())
                        : picture_of(mat.ptr<std::uint16_t>(), mat.cols, mat.rows, mat.channels());
  for (Pixel& pixel : picture.pixels) {
    std::swap(pixel[0], pixel[2]);
  }
  return picture;
}

std::string refusal(ByteSpan file) {
  try {
    decode_image(file);
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::input) {
      throw;
    }
    return error.what();
  }
  return {};
}

} // namespace fieldbake::test
