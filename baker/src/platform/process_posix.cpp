#ifndef _WIN32

#include "platform/process.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <fstream>

namespace fieldbake {

std::vector<std::string> start_process(int argc, char** argv) {
  std::signal(SIGXFSZ, SIG_IGN);
  return {argv + std::min(argc, 1), argv + argc};
}

std::uint32_t process_id() {
  return static_cast<std::uint32_t>(getpid());
}

int terminal_columns() {
  constexpr int usual_columns = 80;
  if (isatty(STDERR_FILENO) == 0) {
    return 0;
  }
  winsize size{};
  const bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  return known ? size.ws_col : usual_columns;
}

std::int64_t machine_memory() {
  std::int64_t memory = std::int64_t{sysconf(_SC_PHYS_PAGES)} * sysconf(_SC_PAGESIZE);
  for (const char* path :
       {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
    if (std::int64_t limit = 0; std::ifstream(path) >> limit) {
      memory = std::min(memory, limit);
    }
  }
  return memory;
}

} // namespace fieldbake

#endif
