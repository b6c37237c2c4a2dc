// Text inside XML.
#pragma once

#include <string>
#include <string_view>

namespace fieldbake::font {

/// For an attribute in double quotes. Characters that XML cannot hold become U+FFFD.
std::string escape_xml(std::string_view text);

/// Replaces numeric character references and XML's five named ones. Any other `&` stays.
std::string unescape_xml(std::string_view text);

} // namespace fieldbake::font
