#pragma once

#include "core/names.h"

#include <fieldbake/runtime/asset_info.h>

#include <array>

namespace fieldbake {

inline constexpr auto texel_format_names = std::to_array<Named<TexelFormat>>({
    {"r8", TexelFormat::r8},
    {"r16", TexelFormat::r16},
    {"r16f", TexelFormat::r16f},
    {"r32f", TexelFormat::r32f},
    {"bc4", TexelFormat::bc4},
    {"r16-uint", TexelFormat::r16_uint},
    {"rg16-uint", TexelFormat::rg16_uint},
    {"rgba16-uint", TexelFormat::rgba16_uint},
    {"rgba8", TexelFormat::rgba8},
    {"rgba8-srgb", TexelFormat::rgba8_srgb},
});

inline constexpr auto kind_names = std::to_array<Named<Kind>>({
    {"signed-distance", Kind::signed_distance},
    {"unsigned-distance", Kind::unsigned_distance},
    {"closest-point", Kind::closest_point},
    {"height", Kind::height},
    {"regions", Kind::regions},
    {"atlas", Kind::atlas},
    {"picture", Kind::picture},
});

inline constexpr auto value_channel_names = std::to_array<Named<ValueChannel>>({
    {"red", ValueChannel::red},
    {"alpha", ValueChannel::alpha},
    {"median", ValueChannel::median},
    {"median-and-alpha", ValueChannel::median_and_alpha},
});

} // namespace fieldbake
