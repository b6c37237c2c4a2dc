// The device keeps its own list of the blocks that may still change, and dispatches them
// indirectly. The host records rounds in batches, and asks whether a batch ended still only once
// the next one is on its way, so the device never waits for it. A round too many has no groups.

#include "vulkan/rounds.h"

namespace fieldbake::vulkan {
namespace {

/// The buffer that worklist.glsl describes.
class Worklist {
public:
  Worklist(Search& search, Planes& planes, const RoundKernel& kernel)
      : search_(search), planes_(planes), kernel_(kernel), strips_(search.strips()) {
    const std::size_t count = strips_.count();
    buffer_ = search.allocate(1 + 2 * 3 * count + 3 * count * blocks_in(strips_.full_rows()));
    search.stream().fill(buffer_, 0);
    for (std::size_t i = 0; i < count; ++i) {
      no_groups_.insert(no_groups_.end(), {0, 1, 1});
    }
  }

  Slice rounds_with_changes() const { return buffer_.part(0, 1); }

  void record(int round) {
    planes_.share_halos(kernel_.halo);
    search_.stream().write(group_counts(round + 1), no_groups_);
    for (int i = 0; i < strips_.count(); ++i) {
      const Strip strip = strips_[i];
      const Slice groups = group_counts(round).part(3 * i, 3);
      search_.launch(
          strip, {.pipeline = kernel_.pipeline,
                  .bindings = {planes_.source(strip), planes_.target(strip), buffer_},
                  .parameters = {round, strips_.count(), strips_.full_rows(), kernel_.parameter},
                  .groups = {blocks_in(strip.rows), 1},
                  .indirect = round > 0 ? std::optional(groups) : std::nullopt,
                  .work = heavy_work});
    }
    planes_.swap();
  }

private:
  int blocks_in(int rows) const {
    return divide_up(search_.width(), kernel_.block_side) * divide_up(rows, kernel_.block_side);
  }

  Slice group_counts(int round) const {
    return buffer_.part(1 + round % 2 * no_groups_.size(), no_groups_.size());
  }

  Search& search_;
  Planes& planes_;
  const RoundKernel& kernel_;
  const Strips& strips_;
  Slice buffer_;
  std::vector<std::uint32_t> no_groups_;
};

} // namespace

int run_until_still(Search& search, Planes& planes, const RoundKernel& kernel) {
  struct Report {
    Stream::Ticket ticket;
    Slice rounds_with_changes;
    int rounds;
  };

  Worklist worklist(search, planes, kernel);
  Stream& stream = search.stream();
  const Slice answers = search.allocate(2, MemoryUse::download);
  std::optional<Report> previous;
  int round = 0;
  for (int batch = 0; round < kernel.max_rounds; ++batch) {
    const int end = std::min(round + std::clamp(round / 2, 4, 64), kernel.max_rounds);
    for (; round < end; ++round) {
      worklist.record(round);
    }
    const Slice answer = answers.part(batch % 2, 1);
    stream.copy(worklist.rounds_with_changes(), answer);
    const Report report{stream.submit(), answer, round};
    if (previous) {
      stream.wait(previous->ticket);
      const auto with_changes = static_cast<int>(*previous->rounds_with_changes.mapped);
      if (with_changes < previous->rounds) {
        return with_changes + 1;
      }
    }
    previous = report;
  }
  return round;
}

} // namespace fieldbake::vulkan
