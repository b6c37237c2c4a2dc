// The process and the machine around it.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace fieldbake {

/// Call it first in `main`. It makes the console take UTF-8 and a write past a size limit an
/// ordinary error. Returns the arguments after the program's name, in UTF-8.
std::vector<std::string> start_process(int argc, char** argv);

std::uint32_t process_id();

/// The width in characters of the terminal on standard error, or 0 if that is no terminal.
int terminal_columns();

/// In bytes: the machine's memory, or its container's if that is less.
std::int64_t machine_memory();

} // namespace fieldbake
