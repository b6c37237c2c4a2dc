#pragma once

#include "transform/task.h"
#include "vulkan/stream.h"
#include "vulkan/strips.h"

#include <initializer_list>

namespace fieldbake::vulkan {

/// One dispatch over one strip.
struct Launch {
  VkPipeline pipeline = VK_NULL_HANDLE;
  std::initializer_list<Slice> bindings;
  std::initializer_list<int> parameters; ///< The kernel's own, after those that all share.
  std::array<int, 2> groups{};
  std::optional<Slice> indirect;
  int work = 1; ///< For each pixel of the strip; see `Limits::budget`.
};

/// One search for every pixel's nearest seed, as the algorithms see it: the mask is on the device,
/// and they deliver a point for each pixel. A seed is a pixel of the `target` kind.
class Search {
public:
  Search(const TransformTask& task, Target target, const Limits& limits, Kernels& kernels,
         BufferPool& buffers, Stream& stream);

  int width() const { return task_.mask.width; }
  int height() const { return task_.mask.height; }
  Metric metric() const { return task_.settings.metric; }
  bool wraps(Wrap axis) const { return fieldbake::wraps(task_.settings.wrap, axis); }

  /// Pixels. A seed further away does not affect the output.
  int reach() const { return reach_; }

  /// The longest offset along `Wrap::x` or `Wrap::y` at which a seed can matter.
  int longest_offset(Wrap axis) const;

  /// Whether a cost that the kernels compare can be past 32 bits: `wide` in cost.glsl.
  bool needs_wide_costs() const;

  const Strips& strips() const { return strips_; }
  Stream& stream() { return stream_; }
  Statistics& statistics() { return stream_.statistics(); }

  /// Specialised for the metric, and then for `more`.
  VkPipeline pipeline(Kernel kernel, std::array<std::uint32_t, 3> more = {});

  Slice allocate(std::size_t words, MemoryUse use = MemoryUse::device) {
    return buffers_.take(words, use);
  }

  /// Room for a strip's points and its halo.
  Slice allocate_points(const Strip& strip);

  /// A bit for each pixel, `word_rows` rows to a word.
  const Slice& mask() const { return mask_; }

  /// A strip's part of the mask, or of a buffer laid out like it.
  Slice words_of(const Slice& whole, const Strip& strip) const;

  void launch(const Strip& strip, const Launch& launch);

  /// Takes a strip's result, from a buffer like `allocate_points`'s that may then be used again.
  /// The host finishes each strip while the device works on the next.
  void deliver(const Strip& strip, const Slice& points);

  /// Completes the output, once every strip is delivered.
  void finish();

private:
  struct Delivery {
    Strip strip;
    Slice staging;
    Stream::Ticket ticket = 0;
  };

  void upload_mask();

  const TransformTask& task_;
  Target target_;
  int reach_;
  Strips strips_;
  Kernels& kernels_;
  BufferPool& buffers_;
  Stream& stream_;
  Slice mask_;
  std::array<Slice, 2> staging_;
  std::optional<Delivery> delivery_;
};

} // namespace fieldbake::vulkan
