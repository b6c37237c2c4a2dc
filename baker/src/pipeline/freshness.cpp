// File times tick coarsely, so a file that is stamped in the tick of its last change may change
// again and keep its stamp. Git calls such a file racily clean. Here its stamp is not trusted.
#include "pipeline/freshness.h"

#include "core/buffer.h"
#include "job/files.h"
#include "job/run.h"
#include "platform/paths.h"

#include <fmt/core.h>

#include <chrono>

namespace fieldbake::pipeline {
namespace {

using namespace std::chrono_literals;

std::chrono::nanoseconds file_time_now() {
  return std::chrono::system_clock::now().time_since_epoch();
}

/// The stamp of a status that was taken no earlier than `taken`, or 0 if it is racy.
std::uint64_t settled_stamp(const FileStatus& status, std::chrono::nanoseconds taken) {
  const std::chrono::nanoseconds changed(status.changed);
  const bool coarse = changed % 10ms == 0ms; // FAT and HFS+ count in whole seconds or near it.
  return changed < taken - (coarse ? 2000ms : 20ms) ? stamp_of(status) : 0;
}

std::uint64_t version_hash() {
  return hash_of(FIELDBAKE_VERSION).low;
}

std::uint64_t settings_hash(const Plan& plan, const Target& target) {
  std::string text(target.entry->command->name);
  for (const auto& [name, value, role] : plan.assignments(target)) {
    text.append(1, '\0').append(name).append(1, '\0').append(value);
  }
  return hash_of(text).low;
}

std::optional<Hash> hash_contents(const std::string& path, FileKind kind) {
  constexpr std::size_t chunk_size = std::size_t{1} << 16;
  try {
    if (kind != FileKind::regular) {
      return hash_of_names(list_files(from_utf8(path)));
    }
    File file(path, File::Mode::read);
    Buffer<std::uint8_t> chunk(chunk_size);
    Hasher hasher;
    while (const std::size_t count = file.read(chunk.span())) {
      hasher.write(chunk.span().first(count));
    }
    return hasher.result();
  } catch (const std::runtime_error&) {
    return std::nullopt; // The bake that follows will say why.
  }
}

enum class Finding : std::uint8_t { same, restamped, changed, missing };

Finding examine(RecordedFile& file, const std::string& path, const Journal& journal) {
  const FileStatus status = file_status(path);
  if (status.kind == FileKind::missing) {
    return Finding::missing;
  }
  if (stamp_of(status) == file.stamp && status.changed < journal.written()) {
    return Finding::same;
  }
  file.stamp = settled_stamp(status, file_time_now());
  return hash_contents(path, status.kind) == file.contents ? Finding::restamped : Finding::changed;
}

} // namespace

std::uint64_t target_key(const Plan& plan, const Target& target) {
  return hash_of(plan.name(target)).low;
}

std::uint64_t stamp_of(const FileStatus& status) {
  const std::array facts{status.size, status.serial, static_cast<std::uint64_t>(status.modified),
                         static_cast<std::uint64_t>(status.changed)};
  return hash_of(bytes_of(std::span<const std::uint64_t>(facts))).low | 1;
}

std::string why_stale(const Plan& plan, const Target& target, Journal& journal) {
  std::optional<Record> record = journal.find(target_key(plan, target));
  if (!record) {
    return "no record of a bake";
  }
  if (record->version != version_hash()) {
    return "baked by another version";
  }
  if (record->settings != settings_hash(plan, target)) {
    return "its settings or its list of inputs changed";
  }
  bool restamped = false;
  for (std::vector<RecordedFile>* files : {&record->inputs, &record->outputs}) {
    for (RecordedFile& file : *files) {
      const std::string path = plan.manifest().resolve(file.path);
      const Finding finding = examine(file, path, journal);
      if (finding == Finding::changed || finding == Finding::missing) {
        return fmt::format("{} {} {}", files == &record->inputs ? "input" : "output",
                           shown(from_utf8(path)),
                           finding == Finding::changed ? "changed" : "is missing");
      }
      restamped = restamped || finding == Finding::restamped;
    }
  }
  if (restamped) {
    journal.append(*record);
  }
  return {};
}

Record record_of(const Plan& plan, const Target& target, const Outcome& outcome) {
  const auto started = file_time_now() - std::chrono::ceil<std::chrono::nanoseconds>(
                                             std::chrono::duration<double>(outcome.seconds));
  const auto recorded = [&](const UsedFile& file, std::uint64_t stamp) {
    return RecordedFile{std::string(plan.manifest().relative(file.path)), stamp, file.contents};
  };
  Record record{target_key(plan, target), version_hash(), settings_hash(plan, target)};
  for (const UsedFile& input : outcome.inputs) {
    record.inputs.push_back(recorded(input, settled_stamp(input.status, started)));
  }
  // An output has always just changed, so `examine` holds it against the journal's own time.
  for (const UsedFile& output : outcome.outputs) {
    record.outputs.push_back(recorded(output, stamp_of(output.status)));
  }
  return record;
}

} // namespace fieldbake::pipeline
