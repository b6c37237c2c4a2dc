#include "support/catch.h"
#include "volume/npy_mask.h"

#include <cmath>
#include <string>

namespace fieldbake::test {
namespace {

/// The mask of one row of values, of the NumPy type that `type` names.
template <class T>
Bytes npy_row_mask(const std::string& type, const std::vector<T>& values, float threshold) {
  const std::string header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (1, " +
                             std::to_string(values.size()) + "), }\n";
  Bytes file{0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
  append_le<std::uint16_t>(file, static_cast<std::uint16_t>(header.size()));
  append(file, bytes_of(header));
  append(file, bytes_of(std::span(values)));
  const Voxels<std::uint8_t> mask = read_npy_mask(file, threshold);
  return {mask.values.span().begin(), mask.values.span().end()};
}

} // namespace

TEST_CASE("a voxel that equals the threshold is inside, in single and double precision") {
  for (int tenths = 1; tenths < 10; ++tenths) {
    const double wide = tenths / 10.0;
    const auto narrow = static_cast<float>(wide);
    CAPTURE(tenths);
    CHECK(npy_row_mask<double>("<f8", {std::nextafter(wide, 0.0), wide}, narrow) == Bytes{0, 1});
    CHECK(npy_row_mask<float>("<f4", {std::nextafter(narrow, 0.0F), narrow}, narrow) == Bytes{0, 1});
  }
}

} // namespace fieldbake::test
