// Writes the manual's files into the folder that is its one argument.
#include "commands.h"
#include "manual/manual.h"

#include "job/staged_file.h"
#include "platform/paths.h"
#include "platform/process.h"

int main(int argc, char** argv) {
  using namespace fieldbake;
  const std::filesystem::path folder = from_utf8(start_process(argc, argv).at(0));
  const std::vector<Command> commands = cli::all_commands();
  const cli::Topics topics(commands.begin(), commands.end());
  write_file(folder / "reference.md", bytes_of(cli::markdown_reference(topics)));
  write_file(folder / "fieldbake.1", bytes_of(cli::man_page(topics)));
  write_file(folder / "fieldbake.bash", bytes_of(cli::bash_completion(topics)));
  write_file(folder / "_fieldbake", bytes_of(cli::zsh_completion(topics)));
  write_file(folder / "fieldbake.fish", bytes_of(cli::fish_completion(topics)));
}
