#include "pipeline/budget.h"

#include "core/buffer.h"
#include "core/parallel.h"
#include "core/tasks.h"
#include "decode/decode.h"
#include "job/files.h"
#include "platform/paths.h"

#include <fieldbake/runtime/types.h>

#include <algorithm>
#include <mutex>

namespace fieldbake::pipeline {
namespace {

struct InputSize {
  std::int64_t bytes = 0;
  std::int64_t pixels = 0;
};

void add_input(const std::string& path, InputSize& total) {
  const FileStatus status = file_status(path);
  if (status.kind == FileKind::folder) {
    for (const std::filesystem::path& file : list_files(from_utf8(path))) {
      add_input(to_utf8(file), total);
    }
  }
  if (status.kind != FileKind::regular) {
    return;
  }
  total.bytes += static_cast<std::int64_t>(status.size);
  // Most headers are short, but a JPEG's size comes after its thumbnails and colour profile.
  for (const std::uint64_t head_size : {1U << 10, 1U << 24}) {
    Buffer<std::uint8_t> head(static_cast<std::size_t>(std::min(head_size, status.size + 1)));
    const std::size_t count = File(path, File::Mode::read).read(head.span());
    if (const auto pixels = image_pixels(head.span().first(count))) {
      total.pixels += std::min<std::int64_t>(*pixels, max_pixels);
      return;
    }
  }
  // No picture, so a volume or an asset, which takes about a byte or more for each value.
  total.pixels += static_cast<std::int64_t>(status.size);
}

/// No thread ever waits for memory: a chore is started only once there is room for it, so that
/// idle threads stay free to help with the loops of the chores in hand.
class Dispatcher {
public:
  Dispatcher(std::span<const Chore> largest_first, std::int64_t budget,
             const std::function<void(std::size_t)>& run)
      : waiting_(largest_first), free_memory_(budget), run_(run) {}

  void start_what_fits(const Spawn& spawn) {
    const std::scoped_lock lock(mutex_);
    while (!waiting_.empty() && running_ < threads_) {
      const bool largest_fits = running_ == 0 || waiting_.front().memory <= free_memory_;
      if (!largest_fits && waiting_.back().memory > free_memory_) {
        return;
      }
      const Chore& chore = largest_fits ? waiting_.front() : waiting_.back();
      waiting_ = waiting_.subspan(largest_fits ? 1 : 0, waiting_.size() - 1);
      free_memory_ -= chore.memory;
      ++running_;
      spawn([this, &chore, &spawn] {
        run_(chore.index);
        release(chore);
        start_what_fits(spawn);
      });
    }
  }

private:
  void release(const Chore& chore) {
    const std::scoped_lock lock(mutex_);
    free_memory_ += chore.memory;
    --running_;
  }

  std::mutex mutex_;
  std::span<const Chore> waiting_;
  std::int64_t free_memory_;
  int threads_ = thread_count();
  int running_ = 0;
  const std::function<void(std::size_t)>& run_;
};

} // namespace

std::int64_t estimate_memory(const ConfiguredJob& configured) {
  InputSize total;
  for (const auto& [name, value, role] : configured.options.assignments()) {
    if (role == Role::input) {
      add_input(value, total);
    }
  }
  return total.bytes + configured.job->peak_memory(total.pixels);
}

void run_within_budget(std::vector<Chore> chores, std::int64_t budget,
                       const std::function<void(std::size_t)>& run) {
  std::stable_sort(chores.begin(), chores.end(),
                   [](const Chore& a, const Chore& b) { return a.memory > b.memory; });
  Dispatcher dispatcher(chores, budget, run);
  run_tasks([&](const Spawn& spawn) { dispatcher.start_what_fits(spawn); });
}

} // namespace fieldbake::pipeline
