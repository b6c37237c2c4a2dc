#include "baked.h"
#include "support/catch.h"
#include "support/project.h"
#include "support/textures.h"
#include "volume/npy_mask.h"

#include <cmath>
#include <string>

namespace fieldbake::test {
namespace {

/// A file with one row of values, of the NumPy type that `type` names.
template <class T>
Bytes npy_row(const std::string& type, const std::vector<T>& values) {
  const std::string header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (1, " +
                             std::to_string(values.size()) + "), }\n";
  Bytes file{0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
  append_le<std::uint16_t>(file, static_cast<std::uint16_t>(header.size()));
  append(file, bytes_of(header));
  append(file, bytes_of(std::span(values)));
  return file;
}

template <class T>
Bytes npy_row_mask(const std::string& type, const std::vector<T>& values, float threshold) {
  const Voxels<std::uint8_t> mask = read_npy_mask(npy_row(type, values), threshold);
  return {mask.values.span().begin(), mask.values.span().end()};
}

} // namespace

TEST_CASE("a voxel that equals the threshold is inside, in single and double precision") {
  for (int tenths = 1; tenths < 10; ++tenths) {
    const double wide = tenths / 10.0;
    const auto narrow = static_cast<float>(wide);
    CAPTURE(tenths);
    CHECK(npy_row_mask<double>("<f8", {std::nextafter(wide, 0.0), wide}, narrow) == Bytes{0, 1});
    CHECK(npy_row_mask<float>("<f4", {std::nextafter(narrow, 0.0F), narrow}, narrow) ==
          Bytes{0, 1});
  }
}

TEST_CASE("an array's threshold is in its own unit") {
  const Project project;
  project.write("scan.npy", text_of(npy_row<std::int16_t>("<i2", {-1000, -500, 299, 300})));
  const auto distances = [&](const std::string& threshold) {
    REQUIRE(project
                .run({"distance", "scan.npy", "--threshold", threshold, "--format", "r32f", "-o",
                      "scan.ktx2"})
                .status == 0);
    return values_in<float>(Baked(load(project / "scan.ktx2")).raw());
  };
  CHECK(distances("300") == std::vector<float>{3, 2, 1, 0});
  CHECK(distances("-500") == std::vector<float>{1, 0, 0, 0});
}

} // namespace fieldbake::test
