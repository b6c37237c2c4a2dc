// Words in messages, and help for people who mistyped one.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace fieldbake {

/// The first of the candidates that the fewest edits turn `word` into, if so few that it may
/// have been meant. There must be a candidate.
std::optional<std::string_view> nearest_word(std::string_view word,
                                             std::span<const std::string> candidates);

/// "a, b or c".
std::string list_alternatives(std::span<const std::string> words);

/// In single quotes, and safe to print on one line.
std::string in_quotes(std::string_view text);

} // namespace fieldbake
