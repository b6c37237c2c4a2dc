#pragma once

#include "job/invocation.h"

#include <array>
#include <list>
#include <string>

namespace fieldbake::cli {

inline constexpr std::string_view conventions =
    "Repeat a flag such as -o to give it several values. A flag that is unknown "
    "or cannot apply is an error. Outputs replace their destinations only once the whole command "
    "has succeeded, so a failure leaves the old files whole. Errors and warnings go to standard "
    "error.";

inline constexpr std::array<std::string_view, 3> exit_statuses = {
    "Success.",
    "A bake failed: an input, an output or the device is at fault.",
    "Wrong usage: a flag or the manifest is at fault. Nothing was baked.",
};

/// A command with all the flags that it takes.
struct Topic {
  explicit Topic(const Command& described) : command(described), invocation(described) {}

  const Command& command;
  Invocation invocation;

  const Options& options() const { return invocation.options(); }
};

using Topics = std::list<Topic>;

std::string markdown_reference(const Topics& topics);
std::string man_page(const Topics& topics);

std::string bash_completion(const Topics& topics);
std::string zsh_completion(const Topics& topics);
std::string fish_completion(const Topics& topics);

/// `text` with `before` put in front of each of the `special` characters.
std::string escaped(std::string_view text, std::string_view special, std::string_view before);

} // namespace fieldbake::cli
