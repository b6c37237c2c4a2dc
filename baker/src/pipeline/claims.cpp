#include "pipeline/claims.h"

#include "core/fail.h"
#include "job/hash.h"
#include "pipeline/glob.h"
#include "platform/file.h"
#include "platform/paths.h"
#include "text/spelling.h"

#include <algorithm>

namespace fieldbake::pipeline {
namespace {

/// Ends in a slash.
std::string folder_identity(const std::string& folder) {
  std::string identity = file_identity(from_utf8(folder + '.'));
  return identity.ends_with('/') ? identity : identity + '/';
}

std::uint64_t file_key(std::string_view identity) {
  return hash_of(identity.substr(0, identity.find_last_not_of('/') + 1)).low;
}

} // namespace

Claims::Claims(const Plan& plan, const std::filesystem::path& report) : plan_(plan) {
  const Manifest& manifest = plan.manifest();
  for (const Search& search : plan.searches()) {
    searched_.push_back({folder_identity(manifest.resolve(fixed_folder(search.pattern))), &search});
  }
  readers_.emplace(file_key(identity(to_utf8(manifest.path))), nullptr);
  for (const Role wanted : {Role::input, Role::output}) {
    for (const Target& target : plan.targets()) {
      for (const auto& [name, path, role] : plan.assignments(target)) {
        if (role == wanted && role == Role::input) {
          readers_.emplace(file_key(identity(manifest.resolve(path))), &target);
        } else if (role == wanted && !plan.is_unmatched(target.input)) {
          add_output(&target, manifest.resolve(path));
        }
      }
    }
  }
  if (!report.empty()) {
    add_output(nullptr, to_utf8(report));
  }
}

void Claims::claim(const Target& target, const std::string& path) {
  const std::vector<Assignment> named = plan_.assignments(target);
  if (std::none_of(named.begin(), named.end(), [&](const Assignment& assignment) {
        return assignment.role == Role::output &&
               plan_.manifest().resolve(assignment.value) == path;
      })) {
    const std::scoped_lock lock(mutex_);
    add_output(&target, path);
  }
}

/// What `file_identity` gives, but each folder is followed through its links only once.
std::string Claims::identity(const std::string& path) {
  const std::size_t name_start = path.rfind('/') + 1;
  const std::string name = path.substr(name_start);
  if (name == "." || name == ".." || file_status(path, Links::report).kind == FileKind::link) {
    return file_identity(from_utf8(path));
  }
  const auto [folder, is_new] = folder_identities_.try_emplace(path.substr(0, name_start));
  if (is_new) {
    folder->second = folder_identity(folder->first);
  }
  return folder->second + fold_name(name);
}

void Claims::add_output(Owner writer, const std::string& path) {
  const std::string file = identity(path);
  if (const auto reader = readers_.find(file_key(file)); reader != readers_.end()) {
    refuse(writer, path, "is also an input of " + describe(reader->second));
  }
  if (const auto reader = readers_.find(file_key(file.substr(0, file.rfind('/'))));
      reader != readers_.end()) {
    refuse(writer, path, "is in a folder that is an input of " + describe(reader->second));
  }
  check_not_searched(writer, path, file);
  if (const auto [other, is_new] = writers_.emplace(file_key(file), writer); !is_new) {
    refuse(writer, path, "is also written by " + describe(other->second));
  }
}

// Otherwise the first build would pass, and leave a project that the second refuses.
void Claims::check_not_searched(Owner writer, const std::string& path,
                                const std::string& identity) const {
  for (const auto& [folder, search] : searched_) {
    if (!identity.starts_with(folder)) {
      continue;
    }
    const std::string fixed(fixed_folder(search->pattern));
    const std::string below = identity.substr(folder.size());
    if (glob_matches(search->pattern.substr(fixed.size()), below, Hidden::skipped) &&
        !search->excludes(fixed + below)) {
      refuse(writer, path,
             fmt::format("would become an input, since {} on line {} matches it",
                         in_quotes(search->pattern), search->line));
    }
  }
}

std::string Claims::describe(Owner owner) const {
  if (owner == nullptr) {
    return "the build itself";
  }
  return fmt::format("the entry on line {}{}", owner->entry->line,
                     owner->input.empty() ? "" : ", for " + in_quotes(owner->input));
}

void Claims::refuse(Owner writer, const std::string& path, std::string_view why) const {
  const bool from_one_input = writer != nullptr && !writer->input.empty();
  fail(ErrorKind::usage, "{}: the output {}{} {}; give it another name or folder",
       writer != nullptr ? plan_.manifest().place(writer->entry->line) : "--report",
       in_quotes(plan_.manifest().relative(path)),
       from_one_input ? " of " + in_quotes(writer->input) : "", why);
}

} // namespace fieldbake::pipeline
