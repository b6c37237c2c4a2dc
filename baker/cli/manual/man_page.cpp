#include "help.h"
#include "manual/manual.h"

#include <fmt/core.h>

namespace fieldbake::cli {
namespace {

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
