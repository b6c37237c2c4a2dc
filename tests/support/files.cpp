#include "support/files.h"

#include <cstdlib>
#include <fstream>
#include <random>
#include <stdexcept>

namespace fieldbake::test {

std::filesystem::path source_path(const std::filesystem::path& relative) {
  const char* root = std::getenv("FIELDBAKE_SOURCE");
  return std::filesystem::absolute(root != nullptr ? root / relative : relative);
}

std::filesystem::path data_path(const std::filesystem::path& relative) {
  const char* root = std::getenv("FIELDBAKE_TEST_DATA");
  if (root == nullptr) {
    throw std::runtime_error("this test needs FIELDBAKE_TEST_DATA");
  }
  return std::filesystem::absolute(root / relative);
}

Bytes load(const std::filesystem::path& path) {
  Bytes bytes(std::filesystem::file_size(path));
  std::ifstream file(path, std::ios::binary);
  if (!file.read(reinterpret_cast<char*>(bytes.data()), std::ssize(bytes))) {
    throw std::runtime_error("cannot read " + path.string());
  }
  return bytes;
}

void save(const std::filesystem::path& path, ByteSpan bytes) {
  std::ofstream file(path, std::ios::binary);
  if (!(file << text_of(bytes)).flush()) {
    throw std::runtime_error("cannot write " + path.string());
  }
}

TemporaryFolder::TemporaryFolder() {
  std::random_device entropy;
  while (path_.empty() || !std::filesystem::create_directory(path_)) {
    path_ = std::filesystem::temp_directory_path() / ("fieldbake-" + std::to_string(entropy()));
  }
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

} // namespace fieldbake::test
