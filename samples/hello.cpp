// Prints the distance at the middle of a baked field.   sample_hello FIELD.ktx2
#include <fieldbake/runtime/field.h>

#include <cstdio>
#include <fstream>
#include <iterator>
#include <vector>

int main(int argc, char** argv) {
  std::ifstream file(argc > 1 ? argv[1] : "out.ktx2", std::ios::binary);
  const std::vector<std::uint8_t> bytes(std::istreambuf_iterator<char>(file), {});
  const auto asset = fieldbake::Asset::open(bytes.data(), bytes.size());
  const auto field = asset ? fieldbake::Field::open(*asset) : asset.error();
  if (!field) {
    std::puts(file ? describe(field.error()) : "The file cannot be read.");
    return 1;
  }
  std::printf("%g\n", field->distance(field->from_uv({0.5F, 0.5F})));
}
