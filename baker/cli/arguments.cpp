// The only file that includes CLI11, which is slow to compile. It splits the command line, and
// `Options` judges the values, so that a manifest gets the same answers.
#include "arguments.h"

#include "core/fail.h"
#include "text/spelling.h"

#include <CLI/CLI.hpp>

namespace fieldbake::cli {
namespace {

std::string long_form(const Option& option) {
  return "--" + option.text.name;
}

void declare(CLI::App& parser, const Option& option) {
  const std::string names = (option.text.name == "output" ? "-o," : "") + long_form(option);
  // One value each time, so that a flag that may be repeated never swallows the input.
  CLI::Option* declared =
      option.arity == Arity::none ? parser.add_flag(names) : parser.add_option(names)->expected(1);
  declared->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

[[noreturn]] void refuse_flag(std::string_view command, std::string_view word,
                              const Options& options) {
  std::vector<std::string> names{"help"};
  for (const Option& option : options.all()) {
    if (option.text.name != "input") {
      names.push_back(option.text.name);
    }
  }
  const std::string_view flag = word.substr(0, word.find('='));
  const std::string_view name = flag.substr(std::min(flag.find_first_not_of('-'), flag.size()));
  const std::optional<std::string_view> nearest = nearest_word(name, names);
  fail(ErrorKind::usage, "{} has no flag {}; {}`fieldbake {} --help` lists all", command,
       in_quotes(flag), nearest ? fmt::format("the nearest is --{}, and ", *nearest) : "", command);
}

[[noreturn]] void refuse_second_input(std::string_view command, std::string_view word,
                                      const Options& options) {
  const char* remedy = options.find("output") == nullptr ? "remove one"
                       : options.given("output") ? "`fieldbake build` bakes many, each by itself"
                                                 : "if it is the output, put -o before it";
  fail(ErrorKind::usage, "{} takes one input, and {} is a second; {}", command, in_quotes(word),
       remedy);
}

/// Turns `IN --text a b` into `IN --text a --text b`, for the flags with `Arity::list`.
std::vector<std::string> spell_out_lists(std::span<const std::string> arguments,
                                         const Options& options) {
  std::vector<std::string> words;
  const Option* latest = nullptr;
  bool value_is_due = false;
  bool input_seen = false;
  for (const std::string& word : arguments) {
    if (value_is_due) {
      value_is_due = false;
    } else if (word.starts_with('-')) {
      const std::size_t equals = word.find('=');
      latest = word == "-o"             ? options.find("output")
               : word.starts_with("--") ? options.find(word.substr(2, equals - 2))
                                        : nullptr;
      value_is_due = latest != nullptr && latest->arity != Arity::none && equals == word.npos;
    } else if (input_seen && latest != nullptr && latest->arity == Arity::list) {
      words.push_back(long_form(*latest));
    } else {
      input_seen = true;
      latest = nullptr;
    }
    words.push_back(word);
  }
  return words;
}

/// What CLI11 did not recognise: the inputs, and any unknown flags.
void take_inputs(std::string_view command, const std::vector<std::string>& words,
                 Options& options) {
  const auto end_of_flags = std::find(words.begin(), words.end(), "--");
  for (auto word = words.begin(); word != end_of_flags; ++word) {
    if (word->size() > 1 && word->starts_with('-')) {
      refuse_flag(command, *word, options);
    }
  }
  for (auto word = words.begin(); word != words.end(); ++word) {
    if (word == end_of_flags) {
      continue;
    }
    if (options.find("input") == nullptr) {
      fail(ErrorKind::usage, "{} takes no input; remove {}", command, in_quotes(*word));
    }
    if (options.given("input") && !options.find("input")->repeats()) {
      refuse_second_input(command, *word, options);
    }
    options.set("input", *word);
  }
}

void take_values(const Option& option, const std::vector<std::string>& values, Options& options) {
  for (const std::string& value : values) {
    if (value.starts_with("--") && options.find(value.substr(2)) != nullptr) {
      fail(ErrorKind::usage, "{} has no value; put {} before {}", long_form(option),
           option.text.value, value);
    }
    options.set(option.text.name, value);
  }
}

} // namespace

Request parse_arguments(std::string_view command, std::span<const std::string> arguments,
                        Options& options) {
  CLI::App parser;
  parser.allow_extras();
  parser.allow_windows_style_options(false);
  for (const Option& option : options.all()) {
    if (option.text.name != "input") {
      declare(parser, option);
    }
  }
  const std::vector<std::string> words = spell_out_lists(arguments, options);
  try {
    parser.parse(std::vector<std::string>(words.rbegin(), words.rend()));
  } catch (const CLI::CallForHelp&) {
    return Request::help;
  } catch (const CLI::ArgumentMismatch&) {
    fail(ErrorKind::usage, "{} has no value; see `fieldbake {} --help`", arguments.back(), command);
  } catch (const CLI::ParseError& error) {
    fail(ErrorKind::usage, "{}; see `fieldbake {} --help`", error.what(), command);
  }

  // The values come first: a flag that lacks one has taken the next flag, and left that one's.
  for (const Option& option : options.all()) {
    if (option.text.name != "input") {
      take_values(option, parser.get_option(long_form(option))->results(), options);
    }
  }
  take_inputs(command, parser.remaining(), options);
  return Request::run;
}

} // namespace fieldbake::cli
