// Each shell completes commands, their flags, a flag's choices, and file names where one is due.
#include "manual/manual.h"

#include <fmt/core.h>

namespace fieldbake::cli {
namespace {

std::string choices_of(const Option& option) {
  std::string words;
  for (const std::string& word : option.choices) {
    words += (words.empty() ? "" : " ") + word;
  }
  return words;
}

/// "-o" and "--output", or "--spread" alone, or nothing for the input.
std::vector<std::string> spellings_of(const Option& option) {
  if (option.text.name == "input") {
    return {};
  }
  if (option.text.name == "output") {
    return {"-o", "--output"};
  }
  return {"--" + option.text.name};
}

/// As much of the help as fits a menu.
std::string_view first_clause(const Option& option) {
  std::string_view help = option.text.help;
  for (const char* end : {". ", "; ", " (", ": "}) {
    help = help.substr(0, help.find(end));
  }
  return help.substr(0, help.find_last_not_of('.') + 1);
}

std::string zsh_quoted(std::string_view text) {
  return '"' + escaped(text, "\"$`\\", "\\") + '"';
}

std::string fish_quoted(std::string_view text) {
  return '\'' + escaped(text, "'\\", "\\") + '\'';
}

std::string zsh_argument(const Option& option, const std::string& spelling) {
  const std::string action = option.role != Role::setting ? "_files"
                             : option.choices.empty()     ? " "
                                                          : '(' + choices_of(option) + ')';
  const std::string value = fmt::format(":{}:{}", escaped(option.text.value, ":", "\\"), action);
  const char* repeats = option.repeats() ? "*" : "";
  if (spelling.empty()) {
    return zsh_quoted(repeats + value);
  }
  return zsh_quoted(fmt::format("{}{}[{}]{}", repeats, spelling,
                                escaped(first_clause(option), "[]:\\", "\\"),
                                option.arity == Arity::none ? "" : value));
}

} // namespace

std::string bash_completion(const Topics& topics) {
  std::string names;
  std::string values;
  std::string flags;
  for (const Topic& topic : topics) {
    names += fmt::format("{} ", topic.command.name);
    flags += fmt::format("      {}:-*) words='", topic.command.name);
    for (const Option& option : topic.options().all()) {
      for (const std::string& spelling : spellings_of(option)) {
        flags += spelling + ' ';
        if (option.arity != Arity::none && option.role == Role::setting) {
          values += fmt::format("    {}:{}) words='{}' ;;\n", topic.command.name, spelling,
                                choices_of(option));
        }
      }
    }
    flags += "--help' ;;\n";
  }
  return fmt::format(R"(# Completion of fieldbake for bash.
_fieldbake() {{
  local command=${{COMP_WORDS[1]}} word=$2 previous=$3 words
  if ((COMP_CWORD == 1)); then
    words='{}--help --version'
  else
    case $command:$previous in
{}    *)
      case $command:$word in
{}      *) compopt -o default 2>/dev/null; return 0 ;;
      esac ;;
    esac
  fi
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}}
complete -F _fieldbake fieldbake
)",
                     names, values, flags);
}

std::string zsh_completion(const Topics& topics) {
  std::string commands;
  std::string cases;
  for (const Topic& topic : topics) {
    commands += fmt::format(
        "    {}\n", zsh_quoted(fmt::format("{}:{}", topic.command.name, topic.command.summary)));
    cases += fmt::format("{})\n  _arguments '--help[Show help]'", topic.command.name);
    for (const Option& option : topic.options().all()) {
      std::vector<std::string> spellings = spellings_of(option);
      spellings.resize(std::max<std::size_t>(spellings.size(), 1));
      for (const std::string& spelling : spellings) {
        cases += " \\\n    " + zsh_argument(option, spelling);
      }
    }
    cases += " ;;\n";
  }
  return fmt::format(R"(#compdef fieldbake
if ((CURRENT == 2)); then
  local -a choices=(
{}  )
  _describe command choices
  return
fi
shift words
((CURRENT--))
case $words[1] in
{}esac
)",
                     commands, cases);
}

std::string fish_completion(const Topics& topics) {
  std::string script = "# Completion of fieldbake for fish.\n";
  for (const Topic& topic : topics) {
    script += fmt::format("\ncomplete -c fieldbake -n __fish_use_subcommand -f -a {} -d {}\n",
                          topic.command.name, fish_quoted(topic.command.summary));
    for (const Option& option : topic.options().all()) {
      if (option.text.name == "input") {
        continue;
      }
      const std::string value = option.arity == Arity::none ? ""
                                : option.role != Role::setting
                                    ? " -r -F"
                                    : " -x -a " + fish_quoted(choices_of(option));
      script +=
          fmt::format("complete -c fieldbake -n '__fish_seen_subcommand_from {}'{} -l {}{} -d {}\n",
                      topic.command.name, option.text.name == "output" ? " -s o" : "",
                      option.text.name, value, fish_quoted(first_clause(option)));
    }
  }
  return script;
}

} // namespace fieldbake::cli
