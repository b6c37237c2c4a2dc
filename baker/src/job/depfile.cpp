// The escapes are those of GCC's -MD, which is what every reader of depfiles was written for.
#include "job/depfile.h"

#include "core/fail.h"
#include "platform/paths.h"

#include <set>

namespace fieldbake {
namespace {

std::string escape_for_make(const std::string& path, const Observer& observer) {
  if (path.find_first_of("\t\r\n") != std::string::npos || path.ends_with('\\')) {
    fail(ErrorKind::output, "{}: a depfile cannot hold this name; rename the file",
         shown(from_utf8(path)));
  }
  if (const std::size_t at = path.find_first_of("\"&'*;<>?^`|"); at != std::string::npos) {
    observer.on_warning(fmt::format("{}: build systems may misread the {} in this name and bake "
                                    "it on every build; rename the file",
                                    shown(from_utf8(path)), path[at]));
  }
  std::string escaped;
  std::size_t backslashes = 0;
  for (std::size_t index = 0; index < path.size(); ++index) {
    const char letter = path[index];
    const bool ends_drive = index == 1 && path.size() > 2 && path[2] == '/';
    if (letter == ' ') {
      escaped.append(backslashes + 1, '\\');
    } else if (letter == '#' || (letter == ':' && !ends_drive)) {
      escaped += '\\';
    } else if (letter == '$') {
      escaped += '$';
    }
    escaped += letter;
    backslashes = letter == '\\' ? backslashes + 1 : 0;
  }
  return escaped;
}

} // namespace

std::string depfile_text(const Options& options, std::span<const UsedFile> inputs,
                         const Observer& observer) {
  // Only the first output is a target: Ninja refuses any that its rule does not declare.
  std::string rule;
  std::set<std::string> named_inputs;
  for (const auto& [name, value, role] : options.assignments()) {
    if (role == Role::input) {
      named_inputs.insert(to_utf8(from_utf8(value)));
    } else if (name == "output" && rule.empty()) {
      rule = escape_for_make(to_utf8(from_utf8(value)), observer) + ':';
    }
  }
  // A file found in a folder may be deleted, and Make stops at a missing file that has no rule.
  std::string empty_rules;
  for (const UsedFile& input : inputs) {
    const std::string escaped = escape_for_make(input.path, observer);
    rule += " \\\n  " + escaped;
    if (!named_inputs.contains(input.path)) {
      empty_rules += escaped + ":\n";
    }
  }
  return rule + '\n' + empty_rules;
}

} // namespace fieldbake
