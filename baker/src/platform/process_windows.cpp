#ifdef _WIN32

#include "platform/process.h"

#include "platform/windows_api.h"

#include <cstdlib>
#include <string_view>

namespace fieldbake {
namespace {

std::string narrow(std::wstring_view wide) {
  const auto convert = [&](char* out, std::size_t size) {
    return WideCharToMultiByte(CP_UTF8, 0, wide.data(), static_cast<int>(wide.size()), out,
                               static_cast<int>(size), nullptr, nullptr);
  };
  std::string text(static_cast<std::size_t>(convert(nullptr, 0)), '\0');
  convert(text.data(), text.size());
  return text;
}

} // namespace

// `argv` is in the system's code page, which cannot spell every file name.
std::vector<std::string> start_process(int /*argc*/, char** /*argv*/) {
  // The console outlives this process, so it gets its code page back.
  static const UINT code_page = GetConsoleOutputCP();
  if (SetConsoleOutputCP(CP_UTF8)) {
    std::atexit([] { SetConsoleOutputCP(code_page); });
  }

  int count = 0;
  wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
  std::vector<std::string> arguments;
  for (int index = 1; index < count; ++index) {
    arguments.push_back(narrow(wide[index]));
  }
  LocalFree(wide);
  return arguments;
}

std::uint32_t process_id() {
  return GetCurrentProcessId();
}

int terminal_columns() {
  CONSOLE_SCREEN_BUFFER_INFO screen{};
  if (!GetConsoleScreenBufferInfo(GetStdHandle(STD_ERROR_HANDLE), &screen)) {
    return 0;
  }
  return screen.srWindow.Right - screen.srWindow.Left + 1;
}

std::int64_t machine_memory() {
  MEMORYSTATUSEX memory{};
  memory.dwLength = sizeof memory;
  GlobalMemoryStatusEx(&memory);
  return static_cast<std::int64_t>(memory.ullTotalPhys);
}

} // namespace fieldbake

#endif
