#include "vulkan/search.h"

#include "core/parallel.h"
#include "vulkan/output.h"

#include <cstring>

namespace fieldbake::vulkan {
namespace {

/// Writes `pitch` words for the rows from `top`. The padding holds no target.
void pack_words(View<const std::uint8_t> mask, Target target, int top, int pitch,
                std::uint32_t* words) {
  // Built on the stack, because mapped memory can be very slow to read.
  constexpr int chunk = 1024;
  const int rows = std::min(word_rows, mask.height - top);
  const std::uint32_t flip = target == Target::outside ? ~0U >> (word_rows - rows) : 0;
  for (int left = 0; left < pitch; left += chunk) {
    std::array<std::uint32_t, chunk> bits{};
    const int count = std::min(chunk, mask.width - left);
    std::fill_n(bits.begin(), count, flip);
    for (int bit = 0; bit < rows; ++bit) {
      const std::uint8_t* row = mask.row(top + bit) + left;
      for (int x = 0; x < count; ++x) {
        bits[x] ^= static_cast<std::uint32_t>(row[x] != 0) << bit;
      }
    }
    std::memcpy(words + left, bits.data(), sizeof bits[0] * std::min(chunk, pitch - left));
  }
}

/// Signed distance takes half a pixel off before it clamps, and lengths are rounded.
int whole_reach(float reach) {
  return static_cast<int>(std::min(reach + 1.5F, 2.0F * max_side));
}

} // namespace

Search::Search(const TransformTask& task, Target target, const Limits& limits, Kernels& kernels,
               BufferPool& buffers, Stream& stream)
    : task_(task), target_(target), reach_(whole_reach(task.settings.reach)),
      strips_(width(), height(), limits), kernels_(kernels), buffers_(buffers), stream_(stream) {
  for (int i = 0; i < std::min(strips_.count(), 2); ++i) {
    staging_[i] = allocate(strips_.words(strips_[i].rows), MemoryUse::download);
  }
  upload_mask();
}

void Search::upload_mask() {
  const int count = divide_up(height(), word_rows);
  const Slice staging = allocate(strips_.words(count), MemoryUse::upload);
  mask_ = allocate(strips_.words(count));
  parallel_rows(width() * word_rows, count, [&](int begin, int end) {
    for (int i = begin; i < end; ++i) {
      pack_words(task_.mask, target_, i * word_rows, strips_.pitch(),
                 staging.mapped + strips_.words(i));
    }
  });
  stream_.copy(staging, mask_, Stream::Activity::transfers);
}

int Search::longest_offset(Wrap axis) const {
  const int size = axis == Wrap::x ? width() : height();
  return std::min(reach_, wraps(axis) ? size / 2 : size - 1);
}

bool Search::needs_wide_costs() const {
  // A wrapping row has candidates up to half a row outside it, and kernels look a little further.
  const std::int64_t dx = (wraps(Wrap::x) ? width() * 3 / 2 : width()) + halo_rows;
  const std::int64_t dy = height() + halo_rows;
  return metric() == Metric::euclidean && dx * dx + dy * dy >= 0xFFFFFFFF;
}

VkPipeline Search::pipeline(Kernel kernel, std::array<std::uint32_t, 3> more) {
  const bool measures =
      kernel != Kernel::seed && kernel != Kernel::exact_carry && kernel != Kernel::exact_columns;
  return kernels_.pipeline(
      kernel, {measures ? static_cast<std::uint32_t>(metric()) : 0, more[0], more[1], more[2]});
}

Slice Search::allocate_points(const Strip& strip) {
  return allocate(strips_.words(strip.rows + 2 * halo_rows));
}

Slice Search::words_of(const Slice& whole, const Strip& strip) const {
  return whole.part(strips_.words(strip.top / word_rows),
                    strips_.words(divide_up(strip.rows, word_rows)));
}

void Search::launch(const Strip& strip, const Launch& launch) {
  // `Parameters` in common.glsl.
  std::vector<std::int32_t> parameters{width(),
                                       height(),
                                       wraps(Wrap::x) ? width() : 0,
                                       wraps(Wrap::y) ? height() : 0,
                                       strips_.pitch(),
                                       reach_,
                                       strip.top,
                                       strip.rows};
  for (const int parameter : launch.parameters) {
    parameters.push_back(parameter);
  }
  stream_.dispatch({.pipeline = launch.pipeline,
                    .bindings = launch.bindings,
                    .parameters = parameters,
                    .groups = {static_cast<std::uint32_t>(launch.groups[0]),
                               static_cast<std::uint32_t>(launch.groups[1])},
                    .indirect = launch.indirect,
                    .work = std::int64_t{launch.work} * width() * strip.rows});
}

void Search::deliver(const Strip& strip, const Slice& points) {
  const Slice& staging = staging_[strip.index % 2];
  stream_.copy(points.part(strips_.words(halo_rows), strips_.words(strip.rows)), staging,
               Stream::Activity::transfers);
  const Stream::Ticket ticket = stream_.submit();
  finish();
  delivery_ = {strip, staging, ticket};
}

void Search::finish() {
  if (!delivery_) {
    return;
  }
  const Delivery delivery = *std::exchange(delivery_, std::nullopt);
  stream_.wait(delivery.ticket);
  parallel_rows(width(), delivery.strip.rows, [&](int begin, int end) {
    for (int row = begin; row < end; ++row) {
      store_row(task_, target_, delivery.strip.top + row,
                delivery.staging.mapped + strips_.words(row));
    }
  });
}

} // namespace fieldbake::vulkan
