// What the engines' terrain importers accept.
#pragma once

#include "core/names.h"
#include "encode/encode.h"
#include "formats/container.h"

#include <array>
#include <string>
#include <vector>

namespace fieldbake::terrain {

struct HeightMap;
struct MapLayout;

enum class Engine : std::uint8_t { unity, unreal, godot };

inline constexpr auto engine_names = std::to_array<Named<Engine>>({
    {"unity", Engine::unity},
    {"unreal", Engine::unreal},
    {"godot", Engine::godot},
});

/// The valid size nearest to `wanted`, in samples. Throws a usage `Error` if none is near.
Size importable_size(Engine engine, Size wanted);

/// Whether the engine reads such a file of heights without losing precision.
bool imports(Engine engine, Container container, TexelFormat format);

/// The files that `imports` accepts, for people.
std::string_view importable_files(Engine engine);

/// What a normalised format spans: the sea bed to the peak, unless the engine fixes sea level.
HeightRange stored_range(const HeightMap& map, std::optional<Engine> engine);

/// The numbers to type into the importer, as lines of text.
std::vector<std::string> import_settings(Engine engine, Container container, const HeightMap& map,
                                         const MapLayout& layout);

} // namespace fieldbake::terrain
