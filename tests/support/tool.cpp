#include "support/tool.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <stdexcept>
#include <utility>

namespace fieldbake::test {
namespace {

std::vector<char*> c_strings(std::vector<std::string>& strings) {
  std::vector<char*> pointers;
  pointers.reserve(strings.size() + 1);
  for (std::string& string : strings) {
    pointers.push_back(string.data());
  }
  pointers.push_back(nullptr);
  return pointers;
}

std::vector<std::string> environment_with(const std::map<std::string, std::string>& additions) {
  std::vector<std::string> variables;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string variable = *entry;
    if (!additions.contains(variable.substr(0, variable.find('=')))) {
      variables.push_back(variable);
    }
  }
  for (const auto& [name, value] : additions) {
    variables.emplace_back(name).append("=").append(value);
  }
  return variables;
}

} // namespace

std::filesystem::path tool_path() {
  const char* named = std::getenv("FIELDBAKE_TOOL");
  return named != nullptr
             ? std::filesystem::absolute(named)
             : std::filesystem::read_symlink("/proc/self/exe").replace_filename("fieldbake");
}

ToolProcess::ToolProcess(const std::vector<std::string>& arguments, const ToolSettings& settings) {
  std::vector<std::string> words{tool_path().string()};
  words.insert(words.end(), arguments.begin(), arguments.end());
  std::vector<std::string> variables = environment_with(settings.environment);
  const std::vector<char*> argv = c_strings(words);
  const std::vector<char*> envp = c_strings(variables);

  int out[2];
  int err[2];
  if (pipe2(out, O_CLOEXEC) != 0 || pipe2(err, O_CLOEXEC) != 0) {
    throw std::runtime_error("cannot open pipes to the tool");
  }
  process_ = fork();
  if (process_ == 0) {
    constexpr int cannot_start = 127;
    const rlimit size_limit{settings.largest_file.value_or(0), settings.largest_file.value_or(0)};
    if (dup2(out[1], STDOUT_FILENO) >= 0 && dup2(err[1], STDERR_FILENO) >= 0 &&
        (settings.folder.empty() || chdir(settings.folder.c_str()) == 0) &&
        (!settings.largest_file || setrlimit(RLIMIT_FSIZE, &size_limit) == 0)) {
      execve(argv[0], argv.data(), envp.data());
    }
    _exit(cannot_start);
  }
  if (process_ < 0) {
    throw std::runtime_error("cannot start the tool");
  }
  close(out[1]);
  close(err[1]);
  pipes_[0] = out[0];
  pipes_[1] = err[0];
}

ToolProcess::~ToolProcess() {
  if (process_ > 0) {
    kill();
    finish();
  }
}

bool ToolProcess::read_some(std::chrono::milliseconds patience) {
  pollfd streams[2] = {{pipes_[0], POLLIN, 0}, {pipes_[1], POLLIN, 0}};
  if ((pipes_[0] < 0 && pipes_[1] < 0) ||
      poll(streams, 2, static_cast<int>(patience.count())) == 0) {
    return false;
  }
  for (const int stream : {0, 1}) {
    if (streams[stream].revents != 0) {
      char buffer[4096];
      if (const ssize_t count = read(pipes_[stream], buffer, sizeof buffer); count > 0) {
        (stream == 0 ? run_.out : run_.err).append(buffer, static_cast<std::size_t>(count));
      } else {
        close(std::exchange(pipes_[stream], -1));
      }
    }
  }
  return true;
}

bool ToolProcess::wait_for(const std::string& text) {
  while (run_.out.find(text) == std::string::npos && run_.err.find(text) == std::string::npos) {
    if (!read_some(std::chrono::minutes(1))) {
      return false;
    }
  }
  return true;
}

void ToolProcess::kill() {
  if (process_ > 0) {
    ::kill(process_, SIGKILL);
  }
}

ToolRun ToolProcess::finish() {
  constexpr std::chrono::milliseconds for_ever{-1};
  while (read_some(for_ever)) {
  }
  int status = 0;
  rusage usage{};
  if (process_ > 0 && wait4(std::exchange(process_, 0), &status, 0, &usage) > 0) {
    run_.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    run_.peak_memory = std::int64_t{usage.ru_maxrss} * 1024;
  }
  return run_;
}

ToolRun run_tool(const std::vector<std::string>& arguments, const ToolSettings& settings) {
  return ToolProcess(arguments, settings).finish();
}

} // namespace fieldbake::test
