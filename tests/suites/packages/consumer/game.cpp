// Prints the distances along the first row of a baked field.
#include <fieldbake/runtime/field.h>

#include <cstdio>
#include <fstream>
#include <iterator>
#include <vector>

int main(int, char** argv) {
  std::ifstream file(argv[1], std::ios::binary);
  const std::vector<char> bytes(std::istreambuf_iterator<char>(file), {});
  const auto asset = fieldbake::Asset::open(bytes.data(), bytes.size());
  const auto field = asset ? fieldbake::Field::open(*asset) : asset.error();
  if (!field) {
    std::puts(describe(field.error()));
    return 1;
  }
  for (const float x : {0.5F, 1.5F, 2.5F, 3.5F, 4.5F, 5.5F}) {
    std::printf("%g ", field->distance({x, 0.5F}));
  }
}
