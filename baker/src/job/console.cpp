#include "job/console.h"

#include "platform/process.h"

#include <fmt/core.h>

#include <algorithm>
#include <string>

namespace fieldbake {
namespace {

constexpr std::chrono::milliseconds first_bar_delay{250};
constexpr std::chrono::milliseconds bar_interval{80};
constexpr std::size_t bar_cells = 30;

void put(std::FILE* stream, const std::string& text) {
  std::fwrite(text.data(), 1, text.size(), stream);
  std::fflush(stream);
}

} // namespace

Console::Console(Verbosity verbosity)
    : verbosity_(verbosity), columns_(terminal_columns()),
      next_bar_(Clock::now() + first_bar_delay) {}

Console::~Console() {
  erase_bar();
}

void Console::print(std::string_view line) {
  if (verbosity_ == Verbosity::normal) {
    write_line(stdout, "", line);
  }
}

void Console::note(std::string_view message) {
  if (verbosity_ == Verbosity::normal) {
    write_line(stderr, "fieldbake: ", message);
  }
}

void Console::warn(std::string_view message) {
  if (verbosity_ == Verbosity::normal) {
    write_line(stderr, "fieldbake: warning: ", message);
  }
}

void Console::error(std::string_view message) {
  write_line(stderr, "fieldbake: error: ", message);
}

void Console::progress(float fraction_done, std::string_view label) {
  if (verbosity_ != Verbosity::normal || !is_terminal()) {
    return;
  }
  const std::scoped_lock lock(mutex_);
  const Clock::time_point now = Clock::now();
  if (now < next_bar_) {
    return;
  }
  next_bar_ = now + bar_interval;

  const float done = fraction_done > 0 ? std::min(fraction_done, 1.0f) : 0;
  std::string cells(static_cast<std::size_t>(done * bar_cells), '#');
  cells.resize(bar_cells, '.');
  std::string bar = fmt::format("[{}] {:3}% {}", cells, static_cast<int>(done * 100), label);
  // A bar that wrapped onto a second line could not be drawn over.
  bar_length_ = std::min(std::max(bar.size(), bar_length_), static_cast<std::size_t>(columns_ - 1));
  bar.resize(bar_length_, ' ');
  put(stderr, '\r' + bar);
}

void Console::write_line(std::FILE* stream, std::string_view prefix, std::string_view text) {
  const std::scoped_lock lock(mutex_);
  erase_bar();
  put(stream, fmt::format("{}{}\n", prefix, text));
}

// Spaces and carriage returns work on every console, which escape sequences do not.
void Console::erase_bar() {
  if (bar_length_ > 0) {
    put(stderr, '\r' + std::string(bar_length_, ' ') + '\r');
    bar_length_ = 0;
  }
}

} // namespace fieldbake
