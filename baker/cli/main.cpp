#include "arguments.h"
#include "commands.h"
#include "help.h"

#include "core/fail.h"
#include "job/invocation.h"
#include "platform/process.h"
#include "text/spelling.h"

#include <cstdio>

namespace fieldbake::cli {
namespace {

constexpr int status_failed = 1;
constexpr int status_wrong_usage = 2;

const Command& find_command(std::span<const Command> commands, const std::string& name) {
  std::vector<std::string> names;
  for (const Command& command : commands) {
    if (command.name == name) {
      return command;
    }
    names.emplace_back(command.name);
  }
  if (name == "font") {
    fail(ErrorKind::usage, "this build cannot bake fonts; configure it with FIELDBAKE_FONTS=ON");
  }
  if (name.starts_with('-')) {
    fail(ErrorKind::usage, "a command must come before {}; `fieldbake --help` lists them",
         in_quotes(name));
  }
  const std::optional<std::string_view> nearest = nearest_word(name, names);
  fail(ErrorKind::usage, "there is no command {}; {}`fieldbake --help` lists all", in_quotes(name),
       nearest ? fmt::format("the nearest is {}, and ", *nearest) : "");
}

void dispatch(std::span<const std::string> arguments) {
  const std::vector<Command> commands = all_commands();
  const std::string first = arguments.empty() ? "help" : arguments.front();
  const bool wants_help = first == "help" || first == "--help" || first == "-h";
  if (first == "--version") {
    std::puts("fieldbake " FIELDBAKE_VERSION);
    return;
  }
  if (wants_help && arguments.size() < 2) {
    std::fputs(tool_help(commands).c_str(), stdout);
    return;
  }
  const Command& command = find_command(commands, arguments[wants_help ? 1 : 0]);
  Invocation invocation(command);
  if (wants_help ||
      parse_arguments(command.name, arguments.subspan(1), invocation.options()) == Request::help) {
    std::fputs(command_help(command, invocation.options()).c_str(), stdout);
  } else {
    invocation.run();
  }
}

int run_tool(int argc, char** argv) {
  try {
    dispatch(start_process(argc, argv));
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
      fail(ErrorKind::output, "standard output cannot be written; check where it leads");
    }
    return 0;
  } catch (const std::exception& error) {
    Console(Verbosity::errors_only).error(error.what());
    const auto* known = dynamic_cast<const Error*>(&error);
    return known != nullptr && known->kind() == ErrorKind::usage ? status_wrong_usage
                                                                 : status_failed;
  }
}

} // namespace
} // namespace fieldbake::cli

int main(int argc, char** argv) {
  return fieldbake::cli::run_tool(argc, argv);
}
