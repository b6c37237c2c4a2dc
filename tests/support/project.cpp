#include "support/project.h"

#include <fmt/core.h>

#include <algorithm>

namespace fieldbake::test {

void Project::write(const std::string& name, std::string_view contents) const {
  std::filesystem::create_directories((folder_ / name).parent_path());
  save(folder_ / name, bytes_of(contents));
}

std::string Project::read(const std::string& name) const {
  return std::string(text_of(load(folder_ / name)));
}

void Project::draw(const std::string& name, int radius, int side) const {
  std::string file = fmt::format("P5 {0} {0} 255\n", side);
  for (int y = -side / 2; y < side - side / 2; ++y) {
    for (int x = -side / 2; x < side - side / 2; ++x) {
      file += x * x + y * y < radius * radius ? '\xff' : '\0';
    }
  }
  write(name, file);
}

std::vector<std::string> Project::files(const std::string& folder) const {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder_ / folder)) {
    if (!entry.is_directory()) {
      names.push_back(entry.path().lexically_relative(folder_ / folder).generic_string());
    }
  }
  std::sort(names.begin(), names.end());
  return names;
}

} // namespace fieldbake::test
