#pragma once

#include <chrono>
#include <cstdint>
#include <cstdio>
#include <mutex>
#include <string_view>

namespace fieldbake {

enum class Verbosity : std::uint8_t { normal, errors_only };

/// All that the tool says. Any thread may call it, and lines never run into the progress bar.
class Console {
public:
  explicit Console(Verbosity verbosity);
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console();

  /// A result, on standard output.
  void print(std::string_view line);

  void note(std::string_view message);
  void warn(std::string_view message);
  void error(std::string_view message);

  /// Draws a bar, but only on a terminal and once the work has proved slow.
  void progress(float fraction_done, std::string_view label);

  bool is_terminal() const { return columns_ > 0; }

private:
  using Clock = std::chrono::steady_clock;

  void write_line(std::FILE* stream, std::string_view prefix, std::string_view text);
  void erase_bar();

  Verbosity verbosity_;
  int columns_;
  std::mutex mutex_;
  Clock::time_point next_bar_;
  std::size_t bar_length_ = 0;
};

} // namespace fieldbake
