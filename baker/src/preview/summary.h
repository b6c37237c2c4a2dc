// What `fieldbake info` says of an asset. docs/preview.md lists the keys.
#pragma once

#include <fieldbake/runtime/asset.h>

#include <string>

namespace fieldbake {

enum class SummaryForm : std::uint8_t { text, json };

/// Lines, with no line end after the last. Throws an input `Error` if a table is damaged.
std::string summarise(const Asset& asset, SummaryForm form);

} // namespace fieldbake
