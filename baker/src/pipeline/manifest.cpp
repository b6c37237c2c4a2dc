#include "pipeline/manifest.h"

#include "platform/paths.h"

#include <fmt/core.h>

#include <algorithm>

namespace fieldbake::pipeline {
namespace {

bool is_absolute(std::string_view path) {
  // Only a path that might be absolute is worth taking apart.
  return path.starts_with('/') ||
         (path.find(':') != std::string_view::npos && from_utf8(path).is_absolute());
}

} // namespace

const Setting* Entry::find(std::string_view key) const {
  const auto match = std::find_if(settings.begin(), settings.end(),
                                  [&](const Setting& setting) { return setting.key == key; });
  return match == settings.end() ? nullptr : &*match;
}

const Setting* Entry::main_output() const {
  if (const Setting* output = find("output")) {
    return output;
  }
  const auto match = std::find_if(settings.begin(), settings.end(), [](const Setting& setting) {
    return setting.role == Role::output;
  });
  return match == settings.end() ? nullptr : &*match;
}

std::string Manifest::resolve(std::string_view relative) const {
  return is_absolute(relative) ? std::string(relative) : std::string(folder).append(relative);
}

std::string_view Manifest::relative(std::string_view resolved) const {
  return resolved.substr(resolved.starts_with(folder) ? folder.size() : 0);
}

std::string Manifest::place(int line) const {
  return fmt::format("{}:{}", shown(path), line);
}

} // namespace fieldbake::pipeline
