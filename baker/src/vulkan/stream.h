#pragma once

#include "vulkan/descriptor_sets.h"

#include <optional>

namespace fieldbake::vulkan {

/// What a transform asked of the device.
struct Statistics {
  /// By the device's clock; 0 if it has none.
  double kernel_seconds = 0;
  double transfer_seconds = 0;

  int dispatches = 0;
  int submissions = 0;

  /// An iterative algorithm's sweeps of the image, up to the first that changed nothing.
  int rounds = 0;
  int mending_rounds = 0; ///< Likewise, of the repairs after an approximate algorithm.
};

struct Dispatch {
  VkPipeline pipeline = VK_NULL_HANDLE;
  std::span<const Slice> bindings;
  std::span<const std::int32_t> parameters;
  std::array<std::uint32_t, 2> groups{};
  std::optional<Slice> indirect; ///< Holds the group counts, in place of `groups`.
  std::int64_t work = 0;         ///< At most this much, in the unit of the stream's budget.
};

/// Commands that run strictly one after another: each sees all that earlier ones wrote. They go to
/// the device in submissions of bounded work, and the host runs a few submissions ahead.
class Stream {
public:
  /// Stands for all the commands up to some point.
  using Ticket = std::uint64_t;

  /// Transfers cross between the host's memory and the device's; all else counts as kernels.
  enum class Activity : std::uint8_t { kernels, transfers };

  Stream(const Gpu& gpu, const Kernels& kernels, std::int64_t budget, Statistics& statistics);
  Stream(const Stream&) = delete;
  Stream& operator=(const Stream&) = delete;

  /// Waits for the device, so that an exception frees nothing that is in use.
  ~Stream();

  Statistics& statistics() { return statistics_; }

  void dispatch(const Dispatch& dispatch);
  void copy(const Slice& from, const Slice& to, Activity activity = Activity::kernels);
  void fill(const Slice& slice, std::uint32_t word);

  /// At most 65536 bytes.
  void write(const Slice& slice, std::span<const std::uint32_t> words);

  /// Sends off what has been recorded, and does not wait.
  Ticket submit();

  /// After this the host may read what those commands wrote.
  void wait(Ticket ticket);

private:
  static constexpr std::uint32_t depth = 8;

  struct Submission {
    VkCommandBuffer commands = VK_NULL_HANDLE;
    Handle<VkFence> fence;
    Activity activity = Activity::kernels;
  };

  /// The command buffer for one more command, with a barrier recorded.
  VkCommandBuffer next_command(Activity activity, std::int64_t work);
  void begin(Activity activity);
  void add_time(std::uint32_t slot);

  const Gpu& gpu_;
  VkPipelineLayout layout_;
  std::int64_t budget_;
  Statistics& statistics_;
  std::uint32_t clock_bits_;
  DescriptorSets sets_;
  Handle<VkCommandPool> pool_;
  Handle<VkQueryPool> timestamps_;
  std::array<Submission, depth> ring_;
  Ticket submitted_ = 0;
  Ticket finished_ = 0;
  bool recording_ = false;
  std::int64_t work_ = 0; ///< In the submission that is being recorded.
};

} // namespace fieldbake::vulkan
