#include "pipeline/plan.h"

#include "core/fail.h"
#include "pipeline/glob.h"
#include "pipeline/placeholders.h"
#include "platform/file.h"
#include "text/spelling.h"

#include <algorithm>
#include <set>

namespace fieldbake::pipeline {
namespace {

bool takes_placeholders(const Setting& setting) {
  return setting.role != Role::setting && setting.key != "input";
}

bool has_placeholder(const Manifest& manifest, const Setting& setting) {
  try {
    return takes_placeholders(setting) &&
           std::count_if(setting.values.begin(), setting.values.end(), holds_placeholder) > 0;
  } catch (const Error& error) {
    fail(error.kind(), "{}: {}", manifest.place(setting.line), error.what());
  }
}

/// Calls `visit(setting, value)` for each value of each of the target's flags.
template <class Visit>
void visit_values(const Target& target, const Visit& visit) {
  for (const Setting& setting : target.entry->settings) {
    if (setting.key == "input" && !target.input.empty()) {
      visit(setting, target.input);
      continue;
    }
    for (const std::string& value : setting.values) {
      visit(setting,
            takes_placeholders(setting) ? fill_in(value, target.input, target.fixed_size) : value);
    }
  }
}

/// A flag that a command refuses may stand nowhere in the entry that the error points to.
std::string advice_on_defaults(const Entry& entry, std::string_view error) {
  for (const Setting& setting : entry.settings) {
    if (setting.is_default && error.starts_with("--" + setting.key + ' ')) {
      return fmt::format("; it is the default from line {}, which {} = [] in this entry takes away",
                         setting.line, setting.key);
    }
  }
  return {};
}

} // namespace

bool Search::excludes(std::string_view path) const {
  // To exclude a folder is to exclude all that is in it.
  return std::any_of(exclusions.begin(), exclusions.end(), [&](const std::string& exclusion) {
    return glob_matches(exclusion + "/**", path, Hidden::matched);
  });
}

Plan::Plan(Manifest manifest) : manifest_(std::move(manifest)) {
  for (Entry& entry : manifest_.entries) {
    add_targets(entry);
    configure(targets_.back()); // An entry's targets differ only in their paths.
  }
}

/// One target for each file that the setting names. A pattern that finds nothing stays as it is,
/// and so fails its own asset and no other.
std::vector<Target> Plan::expand(const Entry& entry, const Setting& setting) {
  std::vector<std::string> patterns;
  std::vector<std::string> exclusions;
  for (const std::string& value : setting.values) {
    const std::string path = takes_placeholders(setting) ? fill_in(value, "", 0) : value;
    const bool excludes = path.starts_with('!');
    (excludes ? exclusions : patterns).push_back(path.substr(excludes ? 1 : 0));
  }
  if (patterns.empty()) {
    fail(ErrorKind::usage, "{}: {} only excludes files; add a pattern that finds some",
         manifest_.place(setting.line), setting.key);
  }
  std::vector<Target> found;
  std::set<std::string> seen;
  for (const std::string& pattern : patterns) {
    const std::string folder(fixed_folder(pattern));
    std::vector<std::string> paths;
    if (has_wildcard(pattern)) {
      const Search& search = searches_.emplace_back(Search{pattern, exclusions, setting.line});
      paths = find_matches(manifest_.resolve(folder), pattern.substr(folder.size()));
      for (std::string& path : paths) {
        path.insert(0, folder);
      }
      std::erase_if(paths, [&](const std::string& path) { return search.excludes(path); });
    }
    if (paths.empty()) {
      paths.push_back(pattern);
    }
    for (std::string& path : paths) {
      if (patterns.size() == 1 || seen.insert(path).second) {
        found.push_back({&entry, std::move(path), static_cast<std::uint32_t>(folder.size())});
      }
    }
  }
  return found;
}

void Plan::add_targets(Entry& entry) {
  const Setting* output = entry.main_output();
  if (output == nullptr) {
    fail(ErrorKind::usage, "{}: this entry has no output; add output = \"FILE\"",
         manifest_.place(entry.line));
  }
  const bool one_by_one = has_placeholder(manifest_, *output);
  for (Setting& setting : entry.settings) {
    if (has_placeholder(manifest_, setting)) {
      if (!one_by_one || entry.find("input") == nullptr) {
        fail(ErrorKind::usage, "{}: a placeholder needs an input, and an output named after it",
             manifest_.place(setting.line));
      }
    } else if (setting.key == "input" && one_by_one) {
      std::vector<Target> found = expand(entry, setting);
      std::move(found.begin(), found.end(), std::back_inserter(targets_));
    } else if (setting.role == Role::input) {
      const std::vector<Target> found = expand(entry, setting);
      setting.values.clear();
      for (const Target& match : found) {
        setting.values.push_back(takes_placeholders(setting) ? escape_braces(match.input)
                                                             : match.input);
      }
    }
  }
  if (!one_by_one) {
    targets_.push_back({&entry});
  }
}

std::vector<Assignment> Plan::assignments(const Target& target) const {
  std::vector<Assignment> all;
  all.reserve(target.entry->settings.size());
  visit_values(target, [&](const Setting& setting, std::string value) {
    all.push_back({setting.key, std::move(value), setting.role});
  });
  return all;
}

std::string Plan::name(const Target& target) const {
  return fill_in(target.entry->main_output()->values.front(), target.input, target.fixed_size);
}

bool Plan::is_unmatched(std::string_view input) const {
  return has_wildcard(input) && file_status(manifest_.resolve(input)).kind == FileKind::missing;
}

ConfiguredJob Plan::configure(const Target& target) const {
  ConfiguredJob configured{target.entry->command->make_job(), {}};
  Options& options = configured.options;
  configured.job->describe(options);
  int line = 0;
  try {
    visit_values(target, [&](const Setting& setting, const std::string& value) {
      line = setting.line;
      if (setting.key == "input" && options.given("input") && !options.find("input")->repeats()) {
        fail(ErrorKind::usage,
             "{} bakes one input at a time; put {{name}} in the output to bake "
             "each by itself",
             target.entry->command->name);
      }
      options.set(setting.key, setting.role == Role::setting ? value : manifest_.resolve(value));
    });
    line = target.entry->line;
    options.check_required();
    configured.job->check(options);
  } catch (const Error& error) {
    fail(ErrorKind::usage, "{}: {}{}", manifest_.place(line), error.what(),
         advice_on_defaults(*target.entry, error.what()));
  }
  return configured;
}

} // namespace fieldbake::pipeline
