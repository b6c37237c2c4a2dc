#pragma once

#include "vulkan/algorithms.h"

#include <mutex>

namespace fieldbake::vulkan {

struct BackendSettings {
  std::string selector; ///< See `choose_device`.
  InstanceSettings instance;

  /// See `Limits::budget`. Windows resets a device that spends two seconds on one submission; the
  /// default is meant to take a fraction of that on a slow integrated GPU.
  std::int64_t budget = std::int64_t{1} << 26;

  Tiling tiling;
};

/// What stands behind a `Device`. It runs one transform at a time; other threads wait their turn.
class Backend final : public DeviceBackend {
public:
  explicit Backend(const BackendSettings& settings = {});

  std::string name() const override { return summary().name; }
  const DeviceSummary& summary() const { return gpu_.adapter().summary; }

  void run(const TransformTask& task) override;

  /// Of the last transform.
  Statistics statistics() const;

private:
  void search(const TransformTask& task, Target target);

  Instance instance_;
  Gpu gpu_;
  Limits limits_;
  Tiling tiling_;

  mutable std::mutex mutex_; ///< Guards the queue and what follows.
  Kernels kernels_;
  BufferPool buffers_;
  Statistics statistics_;
};

} // namespace fieldbake::vulkan

namespace fieldbake {

/// A `Device` with other settings than the public constructor gives.
Device device_with(std::unique_ptr<DeviceBackend> backend);

} // namespace fieldbake
