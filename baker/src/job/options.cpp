#include "job/options.h"

#include "core/fail.h"
#include "platform/paths.h"
#include "text/spelling.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace fieldbake {
namespace {

/// Whether all of `text` is a number. Unlike `from_chars` alone, this takes a plus sign.
template <class Number>
bool read_number(std::string_view text, Number& number) {
  if (text.starts_with('+') && !text.starts_with("+-")) {
    text.remove_prefix(1);
  }
  const char* first = std::to_address(text.begin());
  const char* last = std::to_address(text.end());
  const auto [stop, error] = std::from_chars(first, last, number);
  return error == std::errc{} && stop == last;
}

std::string_view decimal_advice(std::string_view text) {
  return text.find(',') != std::string_view::npos ? "; write decimals with a point" : "";
}

Options::Path parse_path(std::string_view text) {
  if (text.empty() || text.find('\0') != std::string_view::npos) {
    fail(ErrorKind::usage, "expected a file name, not {}", in_quotes(text));
  }
  if (text == "-") {
    fail(ErrorKind::usage, "'-' stands for no stream here; name a file, /dev/stdin or /dev/stdout");
  }
  return from_utf8(text);
}

std::string flag_name(std::string_view name) {
  return name == "input" ? "the input" : name == "output" ? "-o" : fmt::format("--{}", name);
}

} // namespace

void Options::add(Option option) {
  assert(find(option.text.name) == nullptr && "option names are unique");
  options_.push_back(std::move(option));
}

void Options::flag(OptionText text, bool& value) {
  add({.text = std::move(text), .arity = Arity::none, .parse = [&value](std::string_view word) {
         value = parse_switch(word);
       }});
}

void Options::integer(OptionText text, int& value, int lowest, int highest) {
  add({.text = std::move(text), .parse = [&value, lowest, highest](std::string_view word) {
         value = static_cast<int>(parse_integer(word, lowest, highest));
       }});
}

void Options::number(OptionText text, float& value, float lowest, float highest) {
  add({.text = std::move(text), .parse = [&value, lowest, highest](std::string_view word) {
         value = parse_number(word, lowest, highest);
       }});
}

void Options::string(OptionText text, std::string& value) {
  add({.text = std::move(text), .parse = [&value](std::string_view word) { value = word; }});
}

void Options::path(OptionText text, Role role, Path& value, Need need) {
  add({.text = std::move(text),
       .role = role,
       .need = need,
       .parse = [&value](std::string_view word) { value = parse_path(word); }});
}

void Options::paths(OptionText text, Role role, std::vector<Path>& values, Need need) {
  add({.text = std::move(text),
       .arity = Arity::many,
       .role = role,
       .need = need,
       .parse = [&values](std::string_view word) { values.push_back(parse_path(word)); }});
}

void Options::path_list(OptionText text, std::vector<Path>& values) {
  paths(std::move(text), Role::input, values);
  options_.back().arity = Arity::list;
}

void Options::add_choice(OptionText text, std::vector<std::string> words,
                         std::function<void(std::size_t index)> choose) {
  Option option{.text = std::move(text), .choices = words};
  option.parse = [words = std::move(words), choose = std::move(choose)](std::string_view word) {
    const auto match = std::find(words.begin(), words.end(), word);
    if (match == words.end()) {
      fail(ErrorKind::usage, "expected {}, not {}", list_alternatives(words), in_quotes(word));
    }
    choose(static_cast<std::size_t>(match - words.begin()));
  };
  add(std::move(option));
}

const Option* Options::find(std::string_view name) const {
  const auto match = std::find_if(options_.begin(), options_.end(),
                                  [&](const Option& option) { return option.text.name == name; });
  return match == options_.end() ? nullptr : &*match;
}

void Options::set(std::string_view name, std::string_view value) {
  const Option* option = find(name);
  assert(option != nullptr);
  if (!option->repeats() && given(name)) {
    fail(ErrorKind::usage, "{} can be given only once, and {} is a second; remove one",
         flag_name(name), in_quotes(value));
  }
  try {
    option->parse(value);
  } catch (const Error& error) {
    fail(error.kind(), "{}: {}", flag_name(name), error.what());
  }
  assignments_.push_back({std::string(name), std::string(value), option->role});
}

bool Options::given(std::string_view name) const {
  return std::any_of(assignments_.begin(), assignments_.end(),
                     [&](const Assignment& assignment) { return assignment.name == name; });
}

void Options::check_required() const {
  for (const Option& option : options_) {
    const OptionText& text = option.text;
    if (option.need == Need::required && !given(text.name)) {
      fail(ErrorKind::usage, "no {} is given; add {}", text.name,
           text.name == "input" ? "the file to read" : flag_name(text.name) + ' ' + text.value);
    }
  }
}

void Options::refuse(std::string_view name, std::string_view reason) const {
  if (given(name)) {
    fail(ErrorKind::usage, "{} does not apply: {}", flag_name(name), reason);
  }
}

bool parse_switch(std::string_view text) {
  if (text != "true" && text != "false") {
    fail(ErrorKind::usage, "expected true or false, not {}", in_quotes(text));
  }
  return text == "true";
}

std::int64_t parse_integer(std::string_view text, std::int64_t lowest, std::int64_t highest) {
  std::int64_t number = 0;
  if (!read_number(text, number) || number < lowest || number > highest) {
    fail(ErrorKind::usage, "expected a whole number from {} to {}, not {}", lowest, highest,
         in_quotes(text));
  }
  return number;
}

float parse_number(std::string_view text) {
  float number = 0;
  if (!read_number(text, number) || !std::isfinite(number)) {
    fail(ErrorKind::usage, "expected a number, not {}{}", in_quotes(text), decimal_advice(text));
  }
  return number;
}

float parse_number(std::string_view text, float lowest, float highest) {
  float number = 0;
  if (!read_number(text, number) || !std::isfinite(number) || number < lowest || number > highest) {
    fail(ErrorKind::usage, "expected a number from {} to {}, not {}{}", lowest, highest,
         in_quotes(text), decimal_advice(text));
  }
  return number;
}

} // namespace fieldbake
