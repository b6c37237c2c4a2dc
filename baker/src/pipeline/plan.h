// From a manifest's entries to the assets that they stand for.
#pragma once

#include "pipeline/manifest.h"

#include <memory>
#include <string>
#include <vector>

namespace fieldbake::pipeline {

/// One asset: one run of a command. It is small, since a project may have a great many.
struct Target {
  const Entry* entry = nullptr;
  std::string input;            ///< Empty unless the entry bakes each input by itself.
  std::uint32_t fixed_size = 0; ///< Of the part of `input` that `{path}` leaves out.
};

/// A pattern by which an entry looks for inputs.
struct Search {
  std::string pattern;
  std::vector<std::string> exclusions;
  int line = 0;

  bool excludes(std::string_view path) const;
};

struct ConfiguredJob {
  std::unique_ptr<Job> job;
  Options options;
};

class Plan {
public:
  /// Expands the wildcards, and has each command check its entries. Throws a usage `Error`.
  explicit Plan(Manifest manifest);
  Plan(const Plan&) = delete;
  Plan& operator=(const Plan&) = delete;

  const Manifest& manifest() const { return manifest_; }
  std::span<const Target> targets() const { return targets_; }
  std::span<const Search> searches() const { return searches_; }

  /// Its flags, with paths relative to the manifest.
  std::vector<Assignment> assignments(const Target& target) const;

  /// Its first output, relative to the manifest.
  std::string name(const Target& target) const;

  /// Whether `input` is a pattern that found no file, and so was left as it is.
  bool is_unmatched(std::string_view input) const;

  /// Throws a usage `Error` that gives the manifest's line.
  ConfiguredJob configure(const Target& target) const;

private:
  std::vector<Target> expand(const Entry& entry, const Setting& setting);
  void add_targets(Entry& entry);

  Manifest manifest_;
  std::vector<Target> targets_;
  std::vector<Search> searches_;
};

} // namespace fieldbake::pipeline
