#include "help.h"

#include "text/spelling.h"

#include <fmt/core.h>

#include <algorithm>

namespace fieldbake::cli {
namespace {

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  while (!text.empty()) {
    const std::string_view part = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(part.size() + 1, text.size()));
    if (!part.empty()) {
      parts.push_back(part);
    }
  }
  return parts;
}

/// A label, and beside it text that is wrapped to fit a usual terminal.
std::string help_row(std::string_view label, std::size_t text_column, std::string_view text) {
  constexpr std::size_t columns = 80;
  std::string row;
  std::string line = fmt::format("  {} ", label);
  for (const std::string_view word : split(text, ' ')) {
    const bool label_overruns = row.empty() && line.ends_with(' ') && line.size() >= text_column;
    if (label_overruns || line.size() + 1 + word.size() > columns) {
      row += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
      line.clear();
    }
    line.resize(std::max(line.size() + 1, text_column), ' ');
    line += word;
  }
  return row + line + '\n';
}

} // namespace

std::string synopsis(const Command& command, const Options& options) {
  std::string text = fmt::format("fieldbake {}", command.name);
  bool has_flags = false;
  for (const Option& option : options.all()) {
    const auto& [name, value, help] = option.text;
    if (name == "input") {
      text += option.need == Need::required ? ' ' + option_label(option)
                                            : " [" + option_label(option) + ']';
    } else if (option.need == Need::required) {
      text += fmt::format(" {} {}", name == "output" ? "-o" : "--" + name, value);
    } else {
      has_flags = true;
    }
  }
  return has_flags ? text + " [FLAGS]" : text;
}

std::string option_label(const Option& option) {
  const auto& [name, value, help] = option.text;
  const bool runs_on = name == "input" ? option.repeats() : option.arity == Arity::list;
  std::string values = runs_on && !value.ends_with("...") ? value + "..." : value;
  if (name == "input") {
    return values;
  }
  return fmt::format("{}--{}{}", name == "output" ? "-o, " : "", name,
                     option.arity == Arity::none ? "" : ' ' + values);
}

std::string option_help(const Option& option) {
  const std::string& help = option.text.help;
  const std::string said = option.text.value + help;
  const bool names_all =
      std::all_of(option.choices.begin(), option.choices.end(),
                  [&](const std::string& word) { return said.find(word) != std::string::npos; });
  return names_all ? help : fmt::format("{} Values: {}.", help, list_alternatives(option.choices));
}

std::vector<std::string_view> example_lines(const Command& command) {
  return split(command.example, '\n');
}

std::string tool_help(std::span<const Command> commands) {
  constexpr std::size_t text_column = 12;
  std::string list;
  std::string examples;
  for (const Command& command : commands) {
    list += help_row(command.name, text_column, command.summary);
    examples += fmt::format("  {}\n", example_lines(command).at(0));
  }
  return fmt::format("{}.\n\n"
                     "Usage: fieldbake COMMAND [ARGUMENTS]\n"
                     "       fieldbake COMMAND --help\n"
                     "       fieldbake --version\n\n"
                     "Commands:\n{}\nExamples:\n{}",
                     tool_summary, list, examples);
}

std::string command_help(const Command& command, const Options& options) {
  constexpr std::size_t text_column = 26;
  std::string text =
      fmt::format("{}\n\nUsage: {}\n\n", command.summary, synopsis(command, options));
  for (const Option& option : options.all()) {
    text += help_row(option_label(option), text_column, option_help(option));
  }
  text += help_row("-h, --help", text_column, "Show this text.") + "\nExamples:\n";
  for (const std::string_view line : example_lines(command)) {
    text += fmt::format("  {}\n", line);
  }
  return text;
}

} // namespace fieldbake::cli
