// `{name}` and `{path}` in a manifest's paths. A doubled brace stands for one.
#pragma once

#include <string>
#include <string_view>

namespace fieldbake::pipeline {

/// Throws a usage `Error` for a placeholder that does not exist.
bool holds_placeholder(std::string_view path);

/// `{name}` becomes the file name of `input`, and `{path}` all of it but the first `fixed_size`
/// characters. Neither keeps the extension.
std::string fill_in(std::string_view path, std::string_view input, std::size_t fixed_size);

/// What `fill_in` turns back into `path`.
std::string escape_braces(std::string_view path);

} // namespace fieldbake::pipeline
