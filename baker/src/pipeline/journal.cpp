// The file is a signature and then frames: a checksum, a size, and a record of that size.
#include "pipeline/journal.h"

#include "job/files.h"
#include "job/staged_file.h"
#include "platform/paths.h"

#include <fieldbake/error.h>

#include <algorithm>
#include <cstring>
#include <tuple>

namespace fieldbake::pipeline {
namespace {

constexpr std::string_view journal_signature = "fieldbake journal 1\n";
constexpr std::size_t frame_head_size = sizeof(std::uint64_t) + sizeof(std::uint32_t);

/// Past the end it gives zeros, and so empty lists and names.
class Cursor {
public:
  explicit Cursor(ByteSpan bytes) : rest_(bytes) {}

  ByteSpan take(std::size_t size) {
    const ByteSpan taken = rest_.first(std::min(size, rest_.size()));
    rest_ = rest_.subspan(taken.size());
    return taken;
  }

  template <class Number>
  Number read() {
    Number number = 0;
    if (const ByteSpan bytes = take(sizeof number); bytes.size() == sizeof number) {
      std::memcpy(&number, bytes.data(), sizeof number);
    }
    return number;
  }

  std::vector<RecordedFile> read_files() {
    std::vector<RecordedFile> files;
    for (auto count = read<std::uint32_t>(); count > 0 && !rest_.empty(); --count) {
      RecordedFile& file = files.emplace_back();
      file.path = text_of(take(read<std::uint32_t>()));
      file.stamp = read<std::uint64_t>();
      file.contents = {read<std::uint64_t>(), read<std::uint64_t>()};
    }
    return files;
  }

private:
  ByteSpan rest_;
};

void append_files(Bytes& out, const std::vector<RecordedFile>& files) {
  append_le<std::uint32_t>(out, static_cast<std::uint32_t>(files.size()));
  for (const RecordedFile& file : files) {
    append_le<std::uint32_t>(out, static_cast<std::uint32_t>(file.path.size()));
    append(out, bytes_of(file.path));
    for (const std::uint64_t word : {file.stamp, file.contents.low, file.contents.high}) {
      append_le<std::uint64_t>(out, word);
    }
  }
}

Bytes make_frame(const Record& record) {
  Bytes body;
  for (const std::uint64_t word : {record.target, record.version, record.settings}) {
    append_le<std::uint64_t>(body, word);
  }
  append_files(body, record.inputs);
  append_files(body, record.outputs);

  Bytes frame;
  append_le<std::uint64_t>(frame, hash_of(body).low);
  append_le<std::uint32_t>(frame, static_cast<std::uint32_t>(body.size()));
  append(frame, body);
  return frame;
}

} // namespace

std::filesystem::path journal_path(const std::filesystem::path& manifest) {
  return manifest.parent_path() / ".fieldbake" / manifest.filename().concat(".state");
}

Journal::Journal(std::filesystem::path path) : path_(std::move(path)) {
  try {
    FileContents file = read_file(path_);
    bytes_ = std::move(file.bytes);
    written_ = file.status.modified;
  } catch (const Error&) {
    return;
  }
  if (text_of(bytes_).starts_with(journal_signature)) {
    index_records();
  }
}

void Journal::index_records() {
  std::size_t offset = journal_signature.size();
  while (bytes_.size() - offset >= frame_head_size) {
    Cursor frame(ByteSpan(bytes_).subspan(offset));
    const auto checksum = frame.read<std::uint64_t>();
    const auto size = frame.read<std::uint32_t>();
    const ByteSpan body = frame.take(size);
    if (body.size() != size || hash_of(body).low != checksum) {
      break;
    }
    index_.push_back({Cursor(body).read<std::uint64_t>(), offset});
    offset += frame_head_size + body.size();
  }
  whole_ = offset == bytes_.size();
  std::sort(index_.begin(), index_.end(), [](const Slot& a, const Slot& b) {
    return std::tie(a.target, a.offset) < std::tie(b.target, b.offset);
  });
}

ByteSpan Journal::frame_of(std::uint64_t target) const {
  const auto after = std::partition_point(index_.begin(), index_.end(),
                                          [&](const Slot& slot) { return slot.target <= target; });
  if (after == index_.begin() || std::prev(after)->target != target) {
    return {};
  }
  const ByteSpan onwards = ByteSpan(bytes_).subspan(std::prev(after)->offset);
  const auto size = Cursor(onwards.subspan(sizeof(std::uint64_t))).read<std::uint32_t>();
  return Cursor(onwards).take(frame_head_size + size);
}

std::optional<Record> Journal::find(std::uint64_t target) const {
  const ByteSpan frame = frame_of(target);
  if (frame.empty()) {
    return std::nullopt;
  }
  Cursor body(frame.subspan(frame_head_size));
  return Record{body.read<std::uint64_t>(), body.read<std::uint64_t>(), body.read<std::uint64_t>(),
                body.read_files(), body.read_files()};
}

void Journal::open_for_writing(std::span<const std::uint64_t> targets) {
  constexpr std::size_t dead_records_allowed = 64;
  if (!whole_ || index_.size() > targets.size() + targets.size() / 2 + dead_records_allowed) {
    StagedFile fresh(path_);
    fresh.write(bytes_of(journal_signature));
    for (const std::uint64_t target : targets) {
      fresh.write(frame_of(target));
    }
    fresh.commit();
  }
  try {
    file_.emplace(to_utf8(path_), File::Mode::append);
  } catch (const std::system_error&) {
    lost_records_ = true;
  }
}

void Journal::append(const Record& record) {
  const Bytes frame = make_frame(record);
  const std::scoped_lock lock(mutex_);
  try {
    if (file_) {
      file_->write(frame);
    }
  } catch (const std::system_error&) {
    file_.reset(); // Nothing after a broken frame could be read.
    lost_records_ = true;
  }
}

} // namespace fieldbake::pipeline
