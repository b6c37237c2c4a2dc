#include "field/output.h"

#include "core/fail.h"
#include "encode/encode.h"

#include <algorithm>
#include <cmath>

namespace fieldbake {

TexelFormat field_format(FieldKind kind, Container container, const EncodeSettings& encoding) {
  if (kind == FieldKind::signed_distance) {
    return scalar_format(container, Kind::signed_distance, encoding);
  }
  if (kind == FieldKind::unsigned_distance) {
    return scalar_format(container, Kind::unsigned_distance, encoding);
  }
  if (encoding.format) {
    fail(ErrorKind::usage, "--format does not apply: only distances have a choice of formats");
  }
  if (kind == FieldKind::closest_point && encoding.mips != Mips::none) {
    fail(ErrorKind::usage, "--mips does not apply: closest points cannot be averaged");
  }
  const TexelFormat format =
      kind == FieldKind::closest_point ? TexelFormat::rg16_uint : TexelFormat::rgba8_srgb;
  check_container(container, format, encoding.mips);
  return format;
}

FieldSettings fit_reach(FieldSettings settings, std::span<const TexelFormat> formats, Mips mips) {
  const bool all_normalised = std::none_of(formats.begin(), formats.end(), is_floating);
  // Mips average distances from beyond the spread, so they need them all.
  if (settings.kind == FieldKind::signed_distance && std::isinf(settings.transform.reach) &&
      all_normalised && mips == Mips::none) {
    settings.transform.reach = default_spread;
  }
  return settings;
}

} // namespace fieldbake
