#pragma once

#include "core/names.h"

#include <fieldbake/transform.h>

#include <array>
#include <span>
#include <string>

namespace fieldbake {

inline constexpr auto algorithm_names = std::to_array<Named<Algorithm>>({
    {"auto", Algorithm::automatic},
    {"parabolas", Algorithm::parabolas},
    {"chamfer", Algorithm::chamfer},
    {"bfs", Algorithm::bfs},
    {"brute-force", Algorithm::brute_force},
    {"jump-flood", Algorithm::jump_flood},
    {"min-erosion", Algorithm::min_erosion},
    {"raster-tiles", Algorithm::raster_tiles},
});

inline constexpr auto wrap_names = std::to_array<Named<Wrap>>({
    {"none", Wrap::none},
    {"x", Wrap::x},
    {"y", Wrap::y},
    {"xy", Wrap::xy},
    {"cylinder", Wrap::x},
    {"torus", Wrap::xy},
    {"z", Wrap::z},
    {"xz", Wrap::xz},
    {"yz", Wrap::yz},
    {"xyz", Wrap::xyz},
});

/// Those that an image can have.
inline constexpr auto flat_wrap_names = std::span(wrap_names).first<6>();

inline constexpr auto metric_names = std::to_array<Named<Metric>>({
    {"euclidean", Metric::euclidean},
    {"manhattan", Metric::manhattan},
    {"chessboard", Metric::chessboard},
});

/// One of `metric_names`, or "l3" and the like.
inline std::string metric_name(Metric metric) {
  return metric <= Metric::euclidean ? std::string(name_of(metric, metric_names))
                                     : 'l' + std::to_string(static_cast<int>(metric));
}

constexpr bool runs_on_device(Algorithm algorithm) {
  return algorithm == Algorithm::jump_flood || algorithm == Algorithm::min_erosion ||
         algorithm == Algorithm::raster_tiles;
}

} // namespace fieldbake
