// The same reference twice: as docs/commands.md, and as a manual page.
#include "help.h"
#include "manual/manual.h"

#include <fmt/core.h>

#include <array>

namespace fieldbake::cli {
namespace {

constexpr std::string_view conventions =
    "Repeat a flag such as -o to give it several values. A flag that is unknown "
    "or cannot apply is an error. Outputs replace their destinations only once the whole command "
    "has succeeded, so a failure leaves the old files whole. Errors and warnings go to standard "
    "error.";

constexpr std::array<std::string_view, 3> exit_statuses = {
    "Success.",
    "A bake failed: an input, an output or the device is at fault.",
    "Wrong usage: a flag or the manifest is at fault. Nothing was baked.",
};

std::string as_markdown(std::string_view text) {
  std::string result;
  bool in_code = false;
  for (const char letter : text) {
    in_code = in_code != (letter == '`');
    result += escaped({&letter, 1}, in_code ? "|" : "\\|*<[", "\\");
  }
  return result;
}

std::string as_roff(std::string_view text) {
  std::string result = text.starts_with('.') ? "\\&" : "";
  for (const char letter : text) {
    switch (letter) {
    case '\\':
      result += "\\e";
      break;
    case '-':
      result += "\\-";
      break;
    case '\'':
      result += "\\(aq";
      break;
    default:
      result += letter;
    }
  }
  return result;
}

} // namespace

std::string markdown_reference(const Topics& topics) {
  std::string page = "<!-- Made from the commands' own descriptions. Do not edit it: build the "
                     "target fieldbake_update_reference. -->\n\n"
                     "# Commands\n\n| Command | Purpose |\n|---|---|\n";
  for (const Topic& topic : topics) {
    page += fmt::format("| [`{0}`](#{0}) | {1} |\n", topic.command.name,
                        as_markdown(topic.command.summary));
  }
  page += fmt::format("\n{} In a [manifest](build.md), a flag's name is its key.\n\n"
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

std::string man_page(const Topics& topics) {
  std::string page = fmt::format(".TH FIELDBAKE 1 \"\" \"fieldbake {}\" \"User Commands\"\n"
                                 ".nh\n.ad l\n.SH NAME\nfieldbake \\- {}\n.SH SYNOPSIS\n.nf\n",
                                 FIELDBAKE_VERSION, as_roff(tool_summary));
  for (const Topic& topic : topics) {
    page += as_roff(synopsis(topic.command, topic.options())) + '\n';
  }
  page += fmt::format(".fi\n.SH DESCRIPTION\n{}\n.SH COMMANDS\n", as_roff(conventions));
  for (const Topic& topic : topics) {
    page += fmt::format(".SS {}\n{}.\n", topic.command.name, as_roff(topic.command.summary));
    for (const Option& option : topic.options().all()) {
      page += fmt::format(".TP\n\\fB{}\\fR\n{}\n", as_roff(option_label(option)),
                          as_roff(option_help(option)));
    }
    page += ".PP\nExamples:\n.RS 2\n";
    for (const std::string_view line : example_lines(topic.command)) {
      page += fmt::format(".HP 4\n{}\n", as_roff(line));
    }
    page += ".RE\n";
  }
  page += ".SH EXIT STATUS\n";
  for (std::size_t status = 0; status < exit_statuses.size(); ++status) {
    page += fmt::format(".TP\n.B {}\n{}\n", status, as_roff(exit_statuses[status]));
  }
  return page + ".SH FILES\n.TP\n.I bake.toml\nThe manifest that build reads by default.\n"
                ".TP\n.I .fieldbake/\nBeside a manifest: what build has baked. "
                "To delete it costs only a rebake.\n";
}

} // namespace fieldbake::cli
