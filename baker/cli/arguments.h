#pragma once

#include "job/options.h"

#include <span>
#include <string>

namespace fieldbake::cli {

enum class Request : std::uint8_t { run, help };

/// Sets `options` from the words after the command's name. Throws a usage `Error`.
Request parse_arguments(std::string_view command, std::span<const std::string> arguments,
                        Options& options);

} // namespace fieldbake::cli
