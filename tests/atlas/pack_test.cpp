#include "atlas/pack.h"
#include "core/random.h"
#include "support/catch.h"

namespace fieldbake::test {
namespace {

std::vector<Size> random_boxes(Random& random, int count, int smallest, int largest) {
  std::vector<Size> boxes(count);
  for (Size& box : boxes) {
    box = {random.between(smallest, largest), random.between(smallest, largest)};
  }
  return boxes;
}

bool obeys(const Packing& packing, std::span<const Size> boxes, const PackSettings& settings) {
  const Size page = packing.page_size;
  const auto aligned = [&](int value) { return value % settings.alignment == 0; };
  bool good = aligned(page.width) && aligned(page.height) &&
              std::max(page.width, page.height) <= settings.max_page_side;
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    const PackedBox a = packing.boxes[i];
    if (boxes[i].width * boxes[i].height == 0) {
      continue;
    }
    good = good && a.page < packing.page_count && aligned(a.x) && aligned(a.y) &&
           a.x + boxes[i].width <= page.width && a.y + boxes[i].height <= page.height;
    for (std::size_t j = 0; j < i; ++j) {
      const PackedBox b = packing.boxes[j];
      const int apart = std::max({b.x - a.x - boxes[i].width, a.x - b.x - boxes[j].width,
                                  b.y - a.y - boxes[i].height, a.y - b.y - boxes[j].height});
      good = good &&
             (a.page != b.page || apart >= settings.gap || boxes[j].width * boxes[j].height == 0);
    }
  }
  return good;
}

} // namespace

TEST_CASE("boxes keep their gap, their alignment and to their page") {
  Random random(1);
  for (int round = 0; round < 100; ++round) {
    const PackSettings settings{random.between(40, 150), random.between(0, 5),
                                1 << random.between(0, 3)};
    const std::vector<Size> boxes = random_boxes(random, random.between(0, 60), 0, 40);
    CAPTURE(round);
    REQUIRE(obeys(pack_boxes(boxes, settings), boxes, settings));
  }
}

TEST_CASE("pages are well filled, whether there is one or several") {
  const auto [count, side, least_fill] = GENERATE(
      table<int, int, double>({{200, 4096, 0.9}, {3000, 1024, 0.93}, {20000, 4096, 0.95}}));
  Random random(2);
  const std::vector<Size> boxes = random_boxes(random, count, 12, 56);
  const Packing packing = pack_boxes(boxes, {.max_page_side = side});
  double area = 0;
  for (const Size box : boxes) {
    area += box.width * box.height;
  }
  CHECK(area / packing.page_size.width / packing.page_size.height / packing.page_count >
        least_fill);
}

TEST_CASE("a box as large as a page gets a page, gap or not") {
  const std::vector<Size> boxes{{64, 64}, {0, 0}, {64, 64}};
  const Packing packing = pack_boxes(boxes, {.max_page_side = 64, .gap = 3, .alignment = 4});
  CHECK(packing.page_count == 2);
  CHECK(packing.page_size.width == 64);
  CHECK(packing.page_size.height == 64);
}

} // namespace fieldbake::test
