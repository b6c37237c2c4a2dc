// Tells formats apart by their content, and explains the ones that cannot be read.
#include "decode/decode.h"

#include "core/fail.h"
#include "decode/readers.h"

#include <array>

namespace fieldbake {
namespace {

using namespace std::string_view_literals;

const decode::Reader* reader_for(ByteSpan file) {
  using namespace decode;
  // TGA has no signature, so it comes last.
  for (const Reader* reader : {&png_reader, &jpeg_reader, &gif_reader, &bmp_reader, &psd_reader,
                               &pnm_reader, &tga_reader}) {
    if (reader->recognises(file)) {
      return reader;
    }
  }
  return nullptr;
}

/// A kind of file that people pass by mistake.
struct Stranger {
  std::string_view signature;
  std::size_t offset;
  std::string_view what;
  std::string_view remedy = "save it as PNG";
  Content content = Content::foreign_image;
};

constexpr std::string_view rasterise = "render it to a large PNG, and bake that with --size";
constexpr std::string_view keep_depth = "save it as 16-bit PNG";
constexpr std::string_view use_source = "bake the image that it was made from";
constexpr std::string_view use_font = "bake it with `fieldbake font`";

constexpr std::array strangers{
    Stranger{"version https://git-lfs", 0, "a Git LFS pointer", "run `git lfs pull`"},
    Stranger{"WEBP", 8, "a WebP image"},
    Stranger{"II*\0"sv, 0, "a TIFF image"},
    Stranger{"MM\0*"sv, 0, "a TIFF image"},
    Stranger{"II+\0"sv, 0, "a TIFF image"},
    Stranger{"ftypavi", 4, "an AVIF image"},
    Stranger{"ftyphei", 4, "a HEIF image"},
    Stranger{"ftypmif", 4, "a HEIF image"},
    Stranger{"\xFF\x0A", 0, "a JPEG XL image"},
    Stranger{"JXL \r\n", 4, "a JPEG XL image"},
    Stranger{"jP  \r\n", 4, "a JPEG 2000 image"},
    Stranger{"qoif", 0, "a QOI image"},
    Stranger{"P7\n", 0, "a PAM image"},
    Stranger{"\0\0\1\0"sv, 0, "a Windows icon"},
    Stranger{"gimp xcf", 0, "a GIMP document"},
    Stranger{"\xE0\xA5", 4, "an Aseprite document"},
    Stranger{"application/x-krita", 38, "a Krita document"},
    Stranger{"image/openraster", 38, "an OpenRaster document"},
    Stranger{"v/1\x01", 0, "an OpenEXR image", keep_depth},
    Stranger{"#?RADIANCE", 0, "a Radiance HDR image", keep_depth},
    Stranger{"Pf\n", 0, "a PFM image", keep_depth},
    Stranger{"PF\n", 0, "a PFM image", keep_depth},
    Stranger{"%PDF", 0, "a PDF or Illustrator document", rasterise},
    Stranger{"%!PS", 0, "a PostScript document", rasterise},
    Stranger{"DDS ", 0, "a DDS texture", use_source},
    Stranger{"\xABKTX", 0, "a KTX texture", use_source, Content::other},
    Stranger{"\x93NUMPY", 0, "a NumPy array", "save it as PNG", Content::other},
    Stranger{"\0\1\0\0\0"sv, 0, "a font", use_font, Content::other},
    Stranger{"OTTO", 0, "a font", use_font, Content::other},
    Stranger{"ttcf", 0, "a font", use_font, Content::other},
    Stranger{"PK\3\4", 0, "a ZIP archive", "unpack it", Content::other},
    Stranger{"\x1F\x8B", 0, "a gzip archive", "unpack it", Content::other},
    // PNG's signature is made to show this.
    Stranger{"PNG", 1, "a PNG file whose line endings were converted",
             "restore it, and mark it as binary in version control"},
};

constexpr Stranger svg_drawing{"<svg", 0, "an SVG drawing", rasterise};
constexpr Stranger web_page{"<html", 0, "a web page", "download the image itself", Content::other};

const Stranger* stranger_for(ByteSpan file) {
  const std::string_view start = text_of(file).substr(0, 1024);
  for (const Stranger& stranger : strangers) {
    if (start.size() > stranger.offset &&
        start.substr(stranger.offset).starts_with(stranger.signature)) {
      return &stranger;
    }
  }
  // Markup may open with a declaration or a comment.
  for (const Stranger* stranger : {&web_page, &svg_drawing}) {
    if (start.find(stranger->signature) != std::string_view::npos) {
      return stranger;
    }
  }
  return nullptr;
}

} // namespace

Image decode_image(ByteSpan file) {
  if (const decode::Reader* reader = reader_for(file)) {
    return reader->read(file);
  }
  if (file.empty()) {
    fail(ErrorKind::input, "the file is empty; copy or export it again");
  }
  if (const Stranger* stranger = stranger_for(file)) {
    fail(ErrorKind::input, "this is {}, which cannot be read as an image; {}", stranger->what,
         stranger->remedy);
  }
  fail(ErrorKind::input, "this is not a PNG, JPEG, TGA, BMP, PSD, GIF or PNM image, or its header "
                         "is damaged; save it as PNG");
}

std::optional<std::int64_t> image_pixels(ByteSpan head) {
  const decode::Reader* reader = reader_for(head);
  try {
    return reader != nullptr ? std::optional(reader->count_pixels(head)) : std::nullopt;
  } catch (const Error&) {
    return std::nullopt;
  }
}

Content identify(ByteSpan file) {
  if (reader_for(file) != nullptr) {
    return Content::image;
  }
  const Stranger* stranger = stranger_for(file);
  return stranger != nullptr ? stranger->content : Content::other;
}

} // namespace fieldbake
