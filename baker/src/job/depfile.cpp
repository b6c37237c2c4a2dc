// The escapes are those of GCC's -MD, which is what every reader of depfiles was written for.
#include "job/depfile.h"

#include "core/fail.h"
#include "platform/paths.h"

#include <algorithm>

namespace fieldbake {
namespace {

std::string escape_for_make(const std::string& path, const Observer& observer) {
  if (path.find_first_of("\t\r\n;|") != std::string::npos || path.ends_with('\\')) {
    fail(ErrorKind::output,
         "{}: a depfile cannot hold a name with ; | or a control character; rename the file",
         shown(from_utf8(path)));
  }
  if (const std::size_t at = path.find_first_of("\"&'*<=>?^`"); at != std::string::npos) {
    observer.on_warning(fmt::format("{}: some build systems misread the {} in this name, and bake "
                                    "too often or too seldom; rename the file",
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

/// One only, since Ninja refuses a target that its rule does not declare. And one that exists, or
/// the rule would run on every build: the name given to -o may stand for pages or tiles.
std::string depfile_target(const Options& options, std::span<const std::string> outputs) {
  for (const auto& [name, value, role] : options.assignments()) {
    if (name == "output") {
      std::string first = to_utf8(from_utf8(value));
      if (std::find(outputs.begin(), outputs.end(), first) != outputs.end()) {
        return first;
      }
      break;
    }
  }
  return *std::min_element(outputs.begin(), outputs.end());
}

} // namespace

std::string depfile_text(const Options& options, std::span<const UsedFile> inputs,
                         std::span<const std::string> outputs, const Observer& observer) {
  assert(!outputs.empty());
  std::string rule = escape_for_make(depfile_target(options, outputs), observer) + ':';
  // An input may be deleted or renamed, and Make stops at a missing file that has no rule.
  std::string empty_rules;
  for (const UsedFile& input : inputs) {
    const std::string escaped = escape_for_make(input.path, observer);
    rule += " \\\n  " + escaped;
    empty_rules += escaped + ":\n";
  }
  return rule + '\n' + empty_rules;
}

} // namespace fieldbake
