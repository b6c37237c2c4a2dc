// Times each Vulkan algorithm on unsigned distance, and measures its errors against the CPU.
// docs/vulkan.md explains the counters.

#include "decode/decode.h"
#include "image/mask.h"
#include "job/options.h"
#include "support/distance_errors.h"
#include "support/files.h"
#include "support/scenes.h"
#include "transform/names.h"
#include "vulkan/backend.h"

#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <chrono>

namespace fieldbake::bench {
namespace {

void print_help() {
  fmt::print(R"(bench_vulkan [FLAG...] [IMAGE...]

With no image it takes the eight benchmark scenes.

  --device=DEVICE           an index from `fieldbake devices`, or part of a name
  --side=N                  of the scenes, in pixels (1024)
  --reach=N                 clamp distances to this many pixels, as --spread does
  --tile=N --block=N        raster-tiles: pixels along a tile (4), tiles along a block (8)
  --benchmark_filter=REGEX  over ALGORITHM/INPUT; Google Benchmark's other flags work too
)");
}

struct Input {
  std::string name;
  std::function<test::Mask()> make;
};

struct Request {
  vulkan::BackendSettings backend;
  int side = 1024;
  float reach = TransformSettings{}.reach;
  std::vector<Input> inputs;
  std::vector<Input> raster_inputs; ///< For raster-tiles alone.
};

Request parse_request(std::span<char*> arguments) {
  Request request;
  for (const std::string_view argument : arguments) {
    const std::string_view value = argument.substr(argument.find('=') + 1);
    if (argument.starts_with("--device=")) {
      request.backend.selector = value;
    } else if (argument.starts_with("--side=")) {
      request.side = static_cast<int>(parse_integer(value, 16, 32768));
    } else if (argument.starts_with("--reach=")) {
      request.reach = parse_number(value, 1, max_side);
    } else if (argument.starts_with("--tile=")) {
      request.backend.tiling.tile_side = static_cast<int>(parse_integer(value, 2, 4));
    } else if (argument.starts_with("--block=")) {
      request.backend.tiling.block_tiles = static_cast<int>(parse_integer(value, 4, 8));
    } else if (argument.starts_with("-")) {
      throw Error(ErrorKind::usage, fmt::format("there is no flag {}", argument));
    } else {
      const std::filesystem::path path = argument;
      request.inputs.push_back({path.stem().string(), [path] {
                                  return make_mask(decode_image(test::load(path)).view(), {}, {});
                                }});
    }
  }
  if (!request.backend.tiling.is_valid()) {
    throw Error(ErrorKind::usage, "--tile and --block must be 4 and 8, 2 and 8, or 4 and 4");
  }
  if (request.inputs.empty()) {
    for (const test::Scene& scene : test::benchmark_scenes()) {
      request.inputs.push_back(
          {std::string(scene.name), [scene, side = request.side] { return scene.make(side); }});
    }
    // With these, the densities are all those of the raster scan paper's table 5.
    for (const int percent : {30, 70}) {
      request.raster_inputs.push_back(
          {fmt::format("random_{}", percent), [percent, side = request.side] {
             Random random(percent);
             return test::random_mask(side, side, static_cast<float>(percent) / 100, random);
           }});
    }
  }
  return request;
}

struct Timing {
  double seconds = 0;
  vulkan::Statistics device;
};

vulkan::Statistics statistics_of(Device* device) {
  return device != nullptr ? static_cast<vulkan::Backend&>(DeviceBackend::of(*device)).statistics()
                           : vulkan::Statistics{};
}

/// The best of up to five runs, stopping after a second.
Timing time_transform(const test::Mask& mask, Grid<float>& out, const TransformSettings& settings) {
  Workspace workspace;
  // Pipelines are compiled on first use.
  const int side = std::min({mask.width(), mask.height(), 300});
  unsigned_distance(mask.view().crop(0, 0, side, side), out.view().crop(0, 0, side, side), settings,
                    workspace);
  Timing best;
  double total = 0;
  for (int run = 0; run < 5 && total < 1; ++run) {
    const auto start = std::chrono::steady_clock::now();
    unsigned_distance(mask, out, settings, workspace);
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    total += taken.count();
    if (run == 0 || taken.count() < best.seconds) {
      best = {taken.count(), statistics_of(settings.device)};
    }
  }
  return best;
}

/// Returns whether the distances are as good as the algorithm promises.
bool measure(benchmark::State& state, const test::Mask& mask, const TransformSettings& settings) {
  Grid<float> exact(mask.width(), mask.height(), 0);
  const Timing cpu = time_transform(mask, exact, {.reach = settings.reach});

  Grid<float> out(mask.width(), mask.height(), 0);
  const Timing peer =
      time_transform(mask, out, {.reach = settings.reach, .device = settings.device});
  const Timing timing =
      settings.algorithm == Algorithm::automatic ? peer : time_transform(mask, out, settings);
  while (state.KeepRunning()) {
    state.SetIterationTime(timing.seconds);
  }

  const test::DistanceErrors errors = test::measure_errors(out, exact);
  state.counters = {{"auto_x", timing.seconds / peer.seconds},
                    {"cpu_x", timing.seconds / cpu.seconds},
                    {"kernel_ms", timing.device.kernel_seconds * 1000},
                    {"transfer_ms", timing.device.transfer_seconds * 1000},
                    {"dispatches", timing.device.dispatches},
                    {"rounds", timing.device.rounds},
                    {"mending", timing.device.mending_rounds},
                    {"wrong_ppm", errors.wrong_share * 1e6},
                    {"worst_px", errors.worst}};

  const bool is_exact =
      settings.algorithm == Algorithm::automatic || settings.algorithm == Algorithm::min_erosion;
  const bool sound = errors.too_small == 0 && !(is_exact && errors.wrong_share > 0);
  if (!sound) {
    state.SkipWithError("the device's distances are wrong");
  }
  return sound;
}

/// Returns whether anything was measured, and all of it was sound.
bool run(const Request& request) {
  auto backend = std::make_unique<vulkan::Backend>(request.backend);
  benchmark::AddCustomContext("device", backend->name());
  benchmark::AddCustomContext(
      "device_kind", std::string(name_of(backend->summary().kind, vulkan::device_kind_names)));
  Device device = device_with(std::move(backend));

  bool sound = true;
  const auto add = [&](Algorithm algorithm, const std::vector<Input>& inputs) {
    const TransformSettings settings{
        .reach = request.reach, .algorithm = algorithm, .device = &device};
    for (const Input& input : inputs) {
      const std::string name =
          fmt::format("{}/{}", name_of(algorithm, algorithm_names), input.name);
      const auto body = [&sound, &input, settings](benchmark::State& state) {
        sound = measure(state, input.make(), settings) && sound;
      };
      benchmark::RegisterBenchmark(name.c_str(), body)
          ->Iterations(1)
          ->UseManualTime()
          ->Unit(benchmark::kMillisecond);
    }
  };
  for (const Algorithm algorithm : {Algorithm::automatic, Algorithm::jump_flood,
                                    Algorithm::min_erosion, Algorithm::raster_tiles}) {
    add(algorithm, request.inputs);
  }
  add(Algorithm::raster_tiles, request.raster_inputs);

  const std::size_t measured = benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
  return measured > 0 && sound;
}

} // namespace
} // namespace fieldbake::bench

int main(int argc, char** argv) {
  using namespace fieldbake::bench;
  benchmark::Initialize(&argc, argv, print_help);
  try {
    return run(parse_request({argv + 1, argv + argc})) ? 0 : 1;
  } catch (const fieldbake::Error& error) {
    fmt::print(stderr, "bench_vulkan: {}\n", error.what());
    return 1;
  }
}
