// tests/suites/images also compares all of these files with ImageMagick.
#include "pictures.h"
#include "support/catch.h"
#include "support/files.h"

namespace fieldbake::test {
namespace {

std::vector<std::filesystem::path> data_files(const char* folder, const char* extension) {
  std::vector<std::filesystem::path> paths;
  for (const auto& entry : std::filesystem::directory_iterator(data_path(folder))) {
    if (entry.path().extension() == extension) {
      paths.push_back(entry.path());
    }
  }
  REQUIRE(!paths.empty());
  return paths;
}

} // namespace

TEST_CASE("PngSuite reads as in libpng", "[data]") {
  for (const auto& path : data_files("pngsuite", ".png")) {
    INFO(path);
    const Bytes file = load(path);
    Picture picture = decoded(file);
    // OpenCV drops the colour key of a grey picture.
    if (path.stem() == "tbbn0g04" || path.stem() == "tbwn0g16") {
      CHECK(picture.pixels[0][3] == 0);
      for (Pixel& pixel : picture.pixels) {
        pixel[3] = 65535;
      }
    }
    CHECK(picture == decoded_by_opencv(file));
  }
}

TEST_CASE("GIMP's TGA files equal the PNG files of the same pictures", "[data]") {
  for (const auto& path : data_files("tga", ".png")) {
    for (const char* variant : {"_bl_raw.tga", "_bl_rle.tga", "_tl_raw.tga", "_tl_rle.tga"}) {
      INFO(path << variant);
      CHECK(decoded(load(path.parent_path() / path.stem() += variant)) ==
            decoded_by_opencv(load(path)));
    }
  }
}

TEST_CASE("run-length BMP files equal their plain twins", "[data]") {
  CHECK(decoded(load(data_path("bmp/pal4rle.bmp"))) == decoded(load(data_path("bmp/pal4.bmp"))));
  CHECK(decoded(load(data_path("bmp/pal8rle.bmp"))) == decoded(load(data_path("bmp/pal8.bmp"))));
}

TEST_CASE("a selection saved in Photoshop is not transparency", "[data]") {
  CHECK(decoded(load(data_path("psd/4x4_8bit_rgba.psd"))).pixels[0] == pixel8(10, 0, 178));
}

} // namespace fieldbake::test
