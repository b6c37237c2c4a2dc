#pragma once

#include "job/invocation.h"

#include <list>
#include <string>

namespace fieldbake::cli {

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
