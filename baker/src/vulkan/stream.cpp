#include "vulkan/stream.h"

#include <limits>

namespace fieldbake::vulkan {
namespace {

constexpr VkPipelineStageFlags device_stages = VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT |
                                               VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT |
                                               VK_PIPELINE_STAGE_TRANSFER_BIT;
constexpr VkAccessFlags device_writes = VK_ACCESS_SHADER_WRITE_BIT | VK_ACCESS_TRANSFER_WRITE_BIT;
constexpr VkAccessFlags device_reads =
    VK_ACCESS_INDIRECT_COMMAND_READ_BIT | VK_ACCESS_SHADER_READ_BIT | VK_ACCESS_TRANSFER_READ_BIT;

/// Orders these stages and accesses after all earlier commands, in any submission.
void barrier(const Gpu& gpu, VkCommandBuffer commands, VkPipelineStageFlags stages,
             VkAccessFlags accesses) {
  const VkMemoryBarrier memory{.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER,
                               .srcAccessMask = device_writes,
                               .dstAccessMask = accesses};
  gpu->vkCmdPipelineBarrier(commands, device_stages, stages, 0, 1, &memory, 0, nullptr, 0, nullptr);
}

} // namespace

Stream::Stream(const Gpu& gpu, const Kernels& kernels, std::int64_t budget, Statistics& statistics)
    : gpu_(gpu), layout_(kernels.layout()), budget_(budget), statistics_(statistics),
      clock_bits_(gpu.adapter().queue_families[gpu.queue_family()].timestampValidBits),
      sets_(gpu, kernels.set_layout()) {
  pool_ = gpu.make(gpu->vkCreateCommandPool, gpu->vkDestroyCommandPool,
                   VkCommandPoolCreateInfo{.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                           .flags = VK_COMMAND_POOL_CREATE_TRANSIENT_BIT |
                                                    VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT,
                                           .queueFamilyIndex = gpu.queue_family()});
  if (clock_bits_ > 0) {
    timestamps_ = gpu.make(gpu->vkCreateQueryPool, gpu->vkDestroyQueryPool,
                           VkQueryPoolCreateInfo{.sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO,
                                                 .queryType = VK_QUERY_TYPE_TIMESTAMP,
                                                 .queryCount = 2 * depth});
  }
}

Stream::~Stream() {
  if (finished_ < submitted_) {
    // This fails only if the device is lost, and then nothing is in use.
    gpu_->vkQueueWaitIdle(gpu_.queue());
  }
}

void Stream::dispatch(const Dispatch& dispatch) {
  VkDescriptorSet set = sets_.binding(dispatch.bindings);
  VkCommandBuffer commands = next_command(Activity::kernels, dispatch.work);
  gpu_->vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, dispatch.pipeline);
  gpu_->vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_COMPUTE, layout_, 0, 1, &set, 0,
                                nullptr);
  gpu_->vkCmdPushConstants(commands, layout_, VK_SHADER_STAGE_COMPUTE_BIT, 0,
                           static_cast<std::uint32_t>(dispatch.parameters.size_bytes()),
                           dispatch.parameters.data());
  if (dispatch.indirect) {
    gpu_->vkCmdDispatchIndirect(commands, dispatch.indirect->buffer, dispatch.indirect->offset);
  } else {
    gpu_->vkCmdDispatch(commands, dispatch.groups[0], dispatch.groups[1], 1);
  }
  ++statistics_.dispatches;
}

void Stream::copy(const Slice& from, const Slice& to, Activity activity) {
  assert(from.size <= to.size);
  const VkBufferCopy region{from.offset, to.offset, from.size};
  gpu_->vkCmdCopyBuffer(next_command(activity, 0), from.buffer, to.buffer, 1, &region);
}

void Stream::fill(const Slice& slice, std::uint32_t word) {
  gpu_->vkCmdFillBuffer(next_command(Activity::kernels, 0), slice.buffer, slice.offset, slice.size,
                        word);
}

void Stream::write(const Slice& slice, std::span<const std::uint32_t> words) {
  assert(words.size_bytes() == slice.size && slice.size <= 65536);
  gpu_->vkCmdUpdateBuffer(next_command(Activity::kernels, 0), slice.buffer, slice.offset,
                          slice.size, words.data());
}

VkCommandBuffer Stream::next_command(Activity activity, std::int64_t work) {
  // A submission has one activity, so that a pair of timestamps can time it.
  if (recording_ &&
      (ring_[submitted_ % depth].activity != activity || (work_ > 0 && work_ + work > budget_))) {
    submit();
  }
  if (!recording_) {
    begin(activity);
  }
  work_ += work;
  VkCommandBuffer commands = ring_[submitted_ % depth].commands;
  barrier(gpu_, commands, device_stages, device_reads | device_writes);
  return commands;
}

void Stream::begin(Activity activity) {
  const std::uint32_t slot = submitted_ % depth;
  Submission& submission = ring_[slot];
  if (submitted_ >= depth) {
    wait(submitted_ - depth + 1);
    check(gpu_->vkResetFences(gpu_, 1, submission.fence.address()), "recording commands");
  } else {
    submission.fence = gpu_.make(gpu_->vkCreateFence, gpu_->vkDestroyFence,
                                 VkFenceCreateInfo{.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO});
    const VkCommandBufferAllocateInfo info{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                           .commandPool = pool_,
                                           .commandBufferCount = 1};
    check(gpu_->vkAllocateCommandBuffers(gpu_, &info, &submission.commands), "recording commands");
  }
  const VkCommandBufferBeginInfo info{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
                                      .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
  check(gpu_->vkBeginCommandBuffer(submission.commands, &info), "recording commands");
  if (clock_bits_ > 0) {
    // At the bottom of the pipe, so that the clock starts when earlier submissions have ended.
    gpu_->vkCmdResetQueryPool(submission.commands, timestamps_, 2 * slot, 2);
    gpu_->vkCmdWriteTimestamp(submission.commands, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT,
                              timestamps_, 2 * slot);
  }
  submission.activity = activity;
  recording_ = true;
  work_ = 0;
}

Stream::Ticket Stream::submit() {
  if (!recording_) {
    return submitted_;
  }
  const std::uint32_t slot = submitted_ % depth;
  const Submission& submission = ring_[slot];
  // A fence alone does not make the device's writes visible to the host.
  barrier(gpu_, submission.commands, VK_PIPELINE_STAGE_HOST_BIT, VK_ACCESS_HOST_READ_BIT);
  if (clock_bits_ > 0) {
    gpu_->vkCmdWriteTimestamp(submission.commands, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT,
                              timestamps_, 2 * slot + 1);
  }
  check(gpu_->vkEndCommandBuffer(submission.commands), "recording commands");
  const VkSubmitInfo info{.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                          .commandBufferCount = 1,
                          .pCommandBuffers = &submission.commands};
  check(gpu_->vkQueueSubmit(gpu_.queue(), 1, &info, submission.fence), "starting a transform");
  recording_ = false;
  ++statistics_.submissions;
  return ++submitted_;
}

void Stream::wait(Ticket ticket) {
  assert(ticket <= submitted_);
  for (; finished_ < ticket; ++finished_) {
    const std::uint32_t slot = finished_ % depth;
    check(gpu_->vkWaitForFences(gpu_, 1, ring_[slot].fence.address(), VK_TRUE,
                                std::numeric_limits<std::uint64_t>::max()),
          "running a transform");
    if (clock_bits_ > 0) {
      add_time(slot);
    }
  }
}

void Stream::add_time(std::uint32_t slot) {
  std::array<std::uint64_t, 2> ticks{};
  check(gpu_->vkGetQueryPoolResults(gpu_, timestamps_, 2 * slot, 2, sizeof ticks, ticks.data(),
                                    sizeof ticks[0],
                                    VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT),
        "timing a transform");
  const std::uint64_t elapsed = (ticks[1] - ticks[0]) & (~std::uint64_t{0} >> (64 - clock_bits_));
  (ring_[slot].activity == Activity::kernels ? statistics_.kernel_seconds
                                             : statistics_.transfer_seconds) +=
      static_cast<double>(elapsed) * gpu_.adapter().limits.timestampPeriod * 1e-9;
}

} // namespace fieldbake::vulkan
