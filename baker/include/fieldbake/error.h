#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace fieldbake {

enum class ErrorKind : std::uint8_t {
  usage,  ///< A setting is invalid, or contradicts another.
  input,  ///< An input is missing, damaged or past a limit.
  output, ///< An output cannot be written.
  device, ///< The Vulkan device is missing or failed.
};

/// What the baker throws. `what()` is for people: it names the cause and the remedy.
class Error : public std::runtime_error {
public:
  Error(ErrorKind kind, const std::string& message) : std::runtime_error(message), kind_(kind) {}

  ErrorKind kind() const { return kind_; }

private:
  ErrorKind kind_;
};

} // namespace fieldbake
