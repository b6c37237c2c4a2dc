// A command's flags, described once. The command line, the manifest, the manual page and shell
// completion are all driven by this description.
#pragma once

#include "core/names.h"

#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace fieldbake {

/// How many values an option takes.
enum class Arity : std::uint8_t {
  none,
  one,
  many, ///< The flag is repeated for each.
  list, ///< Like `many`; but after an input, all the words up to the next flag are its values.
};

/// Paths are resolved against a manifest's folder, and outputs are checked for collisions.
enum class Role : std::uint8_t { setting, input, output };

enum class Need : std::uint8_t { optional, required };

/// How an option is introduced to people.
struct OptionText {
  std::string name;  ///< Without dashes; also the manifest key. "input" is the positional argument.
  std::string value; ///< What stands for the value in help: "N", "WxH", "FILE".
  std::string help;  ///< One sentence, with the unit and the default.
};

struct Option {
  OptionText text;
  Arity arity = Arity::one;
  Role role = Role::setting;
  Need need = Need::optional;
  std::vector<std::string> choices; ///< Words for completion; `parse` decides what is valid.

  /// Stores one value ("true" or "false" for a switch), or throws a usage `Error` that says what
  /// was expected. The caller adds the option's name.
  std::function<void(std::string_view value)> parse;

  bool repeats() const { return arity == Arity::many || arity == Arity::list; }
};

/// One value that was given to an option.
struct Assignment {
  std::string name;
  std::string value;
  Role role = Role::setting;
};

/// Each method adds one option, bound to a variable that must outlive this object.
class Options {
public:
  using Path = std::filesystem::path;

  void add(Option option);

  void flag(OptionText text, bool& value);
  void integer(OptionText text, int& value, int lowest, int highest);
  void number(OptionText text, float& value, float lowest, float highest);
  void string(OptionText text, std::string& value);

  /// The option named "output" is also `-o`.
  void path(OptionText text, Role role, Path& value, Need need = Need::optional);
  void paths(OptionText text, Role role, std::vector<Path>& values, Need need = Need::optional);

  /// Input files with `Arity::list`, so that a shell's wildcard can name them.
  void path_list(OptionText text, std::vector<Path>& values);

  /// `Target` is `Enum` or `std::optional<Enum>`, and `names` a static array of `Named<Enum>`.
  template <class Target, class Names>
  void choice(OptionText text, Target& value, const Names& names) {
    std::vector<std::string> words;
    words.reserve(names.size());
    for (const auto& entry : names) {
      words.emplace_back(entry.name);
    }
    add_choice(std::move(text), std::move(words),
               [&value, &names](std::size_t index) { value = names[index].value; });
  }

  std::span<const Option> all() const { return options_; }

  /// Null if there is no option with that name.
  const Option* find(std::string_view name) const;

  /// Parses `value` into the option with that name, which must exist. Errors name the option.
  void set(std::string_view name, std::string_view value);

  /// Whether `set` was called for it.
  bool given(std::string_view name) const;

  /// Every call of `set`, in order.
  std::span<const Assignment> assignments() const { return assignments_; }

  /// Throws a usage `Error` if a required option was not given.
  void check_required() const;

  /// Throws a usage `Error`, "--NAME does not apply: REASON", if the option was given.
  void refuse(std::string_view name, std::string_view reason) const;

private:
  void add_choice(OptionText text, std::vector<std::string> words,
                  std::function<void(std::size_t index)> choose);

  std::vector<Option> options_;
  std::vector<Assignment> assignments_;
};

// For options that parse their own values. These ignore the locale, and throw a usage `Error`.
bool parse_switch(std::string_view text);
std::int64_t parse_integer(std::string_view text, std::int64_t lowest, std::int64_t highest);
float parse_number(std::string_view text);
float parse_number(std::string_view text, float lowest, float highest);

} // namespace fieldbake
