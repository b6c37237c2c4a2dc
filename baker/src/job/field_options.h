// Groups of flags that several commands share.
#pragma once

#include "job/options.h"

#include <fieldbake/bake.h>

#include <optional>
#include <string>

namespace fieldbake {

class JobContext;

/// An array's values have no full scale. A job that takes arrays must itself refuse a threshold
/// outside 0 to 1 for an image.
enum class MaskSource : std::uint8_t { image, image_or_array };

/// --channel, --threshold, --color and --invert.
void describe_mask(Options& options, MaskSettings& settings, MaskSource source = MaskSource::image);
void check_mask(const Options& options);

/// --format and --mips.
void describe_encoding(Options& options, EncodeSettings& settings);
void describe_mips(Options& options, Mips& mips);

void describe_wrap(Options& options, Wrap& wrap);
void describe_volume_wrap(Options& options, Wrap& wrap);

/// --metric, by name or as lP.
void describe_metric(Options& options, Metric& metric);

/// --spacing, as X,Y or X,Y,Z.
void describe_spacing(Options& options, Vec3& spacing);

void describe_edge(Options& options, Edge& edge);

/// --pad, as N or auto.
void describe_pad(Options& options, std::optional<int>& pad, std::string help);

/// --size, as WxH or N.
void describe_size(Options& options, Size& size, std::string help);

/// --backend, --device and --algorithm.
class BackendOptions {
public:
  void describe(Options& options);
  void check(const Options& options) const;

  Algorithm algorithm() const { return algorithm_; }
  bool on_cpu() const { return backend() == Backend::cpu; }

  /// Sets the algorithm and the device, opening it if need be, and tells the report.
  void apply(TransformSettings& settings, JobContext& context) const;

private:
  enum class Backend : std::uint8_t { cpu, vulkan };

  /// The one that the three flags come to.
  Backend backend() const;

  std::optional<Backend> backend_;
  std::string device_;
  Algorithm algorithm_ = Algorithm::automatic;
};

} // namespace fieldbake
