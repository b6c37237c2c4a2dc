// The text of --help, and the pieces that the manual shares with it.
#pragma once

#include "job/job.h"

#include <span>
#include <string>
#include <vector>

namespace fieldbake::cli {

inline constexpr std::string_view tool_summary =
    "Bakes bitmaps and fonts into distance fields, closest points and terrain";

/// "fieldbake sdf IN -o OUT [FLAGS]".
std::string synopsis(const Command& command, const Options& options);

/// "--spread N", "-o, --output OUT" or, for the input, "IN".
std::string option_label(const Option& option);

/// The option's help, with its choices if neither that nor its label names them all.
std::string option_help(const Option& option);

std::vector<std::string_view> example_lines(const Command& command);

std::string tool_help(std::span<const Command> commands);
std::string command_help(const Command& command, const Options& options);

} // namespace fieldbake::cli
