// docs/reference.md.
#include "help.h"
#include "manual/manual.h"

#include <fmt/core.h>

namespace fieldbake::cli {
namespace {

std::string as_markdown(std::string_view text) {
  std::string result;
  bool in_code = false;
  for (const char letter : text) {
    in_code = in_code != (letter == '`');
    result += escaped({&letter, 1}, in_code ? "|" : "\\|*<[", "\\");
  }
  return result;
}

} // namespace

std::string markdown_reference(const Topics& topics) {
  std::string page = "<!-- Made from the commands' own descriptions. Do not edit it: build the "
                     "target fieldbake_update_reference. -->\n\n"
                     "# Command reference\n\n| Command | Purpose |\n|---|---|\n";
  for (const Topic& topic : topics) {
    page += fmt::format("| [`{0}`](#{0}) | {1} |\n", topic.command.name,
                        as_markdown(topic.command.summary));
  }
  page += fmt::format("\n{} In a [manifest](building.md), a flag's name is its key.\n\n"
                      "| Exit status | Meaning |\n|---|---|\n",
                      conventions);
  for (std::size_t status = 0; status < exit_statuses.size(); ++status) {
    page += fmt::format("| {} | {} |\n", status, exit_statuses[status]);
  }
  for (const Topic& topic : topics) {
    page +=
        fmt::format("\n## {}\n\n{}.\n\n```\n{}\n```\n", topic.command.name,
                    as_markdown(topic.command.summary), synopsis(topic.command, topic.options()));
    page += topic.options().all().empty() ? "" : "\n| Argument | Meaning |\n|---|---|\n";
    for (const Option& option : topic.options().all()) {
      page += fmt::format("| `{}` | {} |\n", escaped(option_label(option), "|", "\\"),
                          as_markdown(option_help(option)));
    }
    page += "\n```sh\n";
    for (const std::string_view line : example_lines(topic.command)) {
      page += fmt::format("{}\n", line);
    }
    page += "```\n";
  }
  return page;
}

} // namespace fieldbake::cli
