#include "volume/volume_job.h"

#include "encode/encode.h"
#include "encode/volume.h"
#include "field/output.h"
#include "field/plan.h"
#include "job/folders.h"
#include "platform/paths.h"
#include "transform/checks.h"
#include "volume/npy_mask.h"
#include "volume/slices.h"

#include <algorithm>
#include <cmath>

namespace fieldbake {
namespace {

using VoxelMask = Voxels<std::uint8_t>;

TexelFormat volume_format(const VolumeJob& job, const std::filesystem::path& output) {
  const Container container = container_of(output);
  try {
    const TexelFormat flat = field_format(job.settings.kind, container, job.encoding);
    const TexelFormat format = flat == TexelFormat::rg16_uint ? TexelFormat::rgba16_uint : flat;
    check_volume_container(container, format);
    return format;
  } catch (const Error& error) {
    fail(error.kind(), "{}: {}{}", shown(output), error.what(),
         is_array(job.input) ? "" : folder_advice);
  }
}

VoxelMask read_voxel_mask(const VolumeJob& job, JobContext& context) {
  const MaskSettings& settings = job.settings.mask;
  if (!is_array(job.input)) {
    return read_slices(context, job.input, settings);
  }
  VoxelMask mask;
  context.timed(Stage::decode, [&] {
    mask = read_npy_mask(context.read(job.input), *settings.threshold);
    if (settings.invert) {
      for (std::uint8_t& voxel : mask.values.span()) {
        voxel ^= 1;
      }
    }
  });
  return mask;
}

/// Pads the mask, and describes the field that it will give.
AssetInfo pad_voxels(VoxelMask& mask, const FieldSettings& settings) {
  const int x = padding_of(settings, Wrap::x);
  const int y = padding_of(settings, Wrap::y);
  const int z = padding_of(settings, Wrap::z);
  const Size slice{mask.width, mask.height};
  if (x + y + z > 0) {
    check_volume_dimensions(mask.width + 2 * x, mask.height + 2 * y, mask.depth + 2 * z);
    VoxelMask padded(mask.width + 2 * x, mask.height + 2 * y, mask.depth + 2 * z);
    std::fill_n(padded.values.data(), padded.values.size(), 0);
    for (int line = 0; line < mask.height * mask.depth; ++line) {
      std::copy_n(mask.view().slice(line / mask.height).row(line % mask.height), mask.width,
                  &padded.view().slice(z + line / mask.height)(x, y + line % mask.height));
    }
    mask = std::move(padded);
  }
  return describe_field({slice, slice, {x, y}, settings.transform.wrap}, settings);
}

void warn_if_one_kind(const VoxelMask& mask, FieldKind kind, const Observer& observer) {
  const std::span<const std::uint8_t> voxels = mask.values.span();
  const auto inside = [](std::uint8_t voxel) { return voxel != 0; };
  if (std::none_of(voxels.begin(), voxels.end(), inside)) {
    observer.on_warning("no voxel is inside, so there is nothing to measure to; check --threshold "
                        "and --invert");
  } else if (kind == FieldKind::signed_distance &&
             std::all_of(voxels.begin(), voxels.end(), inside)) {
    observer.on_warning("every voxel is inside, so there is no edge to measure to; check "
                        "--threshold, or add --pad");
  }
}

template <class T>
using VolumeTransform = void (*)(VolumeView<const std::uint8_t>, VolumeView<T>,
                                 const TransformSettings&, Workspace&);

template <class T>
void bake_volume(const VolumeJob& job, VolumeTransform<T> transform, JobContext& context) {
  VoxelMask mask = read_voxel_mask(job, context);
  const AssetInfo info = pad_voxels(mask, job.settings);
  warn_if_one_kind(mask, job.settings.kind, context.observer());

  Voxels<T> field(mask.width, mask.height, mask.depth);
  context.timed(Stage::transform, [&] {
    transform(mask.view(), field.view(), job.settings.transform, context.workspace());
  });
  for (const std::filesystem::path& output : job.outputs) {
    Texture texture;
    context.timed(Stage::encode, [&] {
      if constexpr (std::is_same_v<T, Point3>) {
        texture = encode_volume(field.values.span(), field.width, field.height, field.depth, info);
      } else {
        texture = encode_volume(field.values.span(), field.width, field.height, field.depth, info,
                                volume_format(job, output));
      }
    });
    context.write(output, texture);
  }
}

} // namespace

bool is_array(const std::filesystem::path& input) {
  return extension_of(input) == ".npy";
}

bool is_volume(const std::filesystem::path& input) {
  return is_array(input) || is_folder(input);
}

void check_volume_job(const VolumeJob& job) {
  const FieldSettings& settings = job.settings;
  const auto refuse_if = [](bool refused, std::string_view flag, std::string_view reason) {
    if (refused) {
      fail(ErrorKind::usage, "{} does not apply: {}", flag, reason);
    }
  };
  refuse_if(settings.kind == FieldKind::voronoi, "voronoi", "the input is a volume; use cpt");
  refuse_if(settings.edge == Edge::smooth, "--edge smooth", "a volume's edges are hard");
  refuse_if(settings.size.width != 0, "--size", "a volume is baked at its own size");
  refuse_if(job.encoding.mips != Mips::none, "--mips", "a volume has one level");
  refuse_if(!settings.mask.threshold, "--threshold auto", "the input is a volume; give a number");
  refuse_if(is_array(job.input) &&
                (settings.mask.color || settings.mask.channel != Channel::automatic),
            settings.mask.color ? "--color" : "--channel", "an array has one value for each voxel");
  refuse_if(settings.pad != 0 && settings.transform.wrap == Wrap::xyz, "--pad",
            "a volume that wraps every way has no border");
  refuse_if(!settings.pad && settings.kind != FieldKind::signed_distance &&
                std::isinf(settings.transform.reach),
            "--pad auto", "there is no spread to make room for; give --spread");
  check_automatic_on_cpu(settings.transform, "a volume");
  check_settings(settings.transform);
  for (const std::filesystem::path& output : job.outputs) {
    volume_format(job, output);
  }
}

void run_volume_job(const VolumeJob& job, JobContext& context) {
  check_volume_job(job);
  if (job.settings.kind == FieldKind::closest_point) {
    bake_volume<Point3>(job, closest_points, context);
  } else if (job.settings.kind == FieldKind::signed_distance) {
    bake_volume<float>(job, signed_distance, context);
  } else {
    bake_volume<float>(job, unsigned_distance, context);
  }
}

} // namespace fieldbake
