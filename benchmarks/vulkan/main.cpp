// Times each Vulkan algorithm on unsigned distance, and measures its errors against the CPU.
//
//   bench_vulkan [--device=SELECTOR] [--side=1024] [--reach=PIXELS] [--tile=4] [--block=8]
//                [IMAGE...] [Google Benchmark's flags]
//
// With no image it takes the eight benchmark scenes. The time is the whole call's, from a mask in
// the host's memory to floats there; kernel_ms and transfer_ms are by the device's timestamps.
// auto_x and auto_kernel_x are the whole time and the kernel time over those of `auto`.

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

struct Input {
  std::string name;
  std::function<test::Mask()> make;
};

struct Request {
  vulkan::BackendSettings backend;
  int side = 1024;
  float reach = TransformSettings{}.reach;
  std::vector<Input> inputs;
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
      request.backend.tiling.tile_side = static_cast<int>(parse_integer(value, 2, 8));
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
  if (request.inputs.empty()) {
    for (const test::Scene& scene : test::benchmark_scenes()) {
      request.inputs.push_back(
          {std::string(scene.name), [scene, side = request.side] { return scene.make(side); }});
    }
  }
  return request;
}

struct Timing {
  double seconds = 0;
  vulkan::Statistics device;
};

/// The best of up to five runs, stopping after a second.
Timing time_transform(const test::Mask& mask, Grid<float>& out, const TransformSettings& settings) {
  Workspace workspace;
  const auto& backend = static_cast<vulkan::Backend&>(DeviceBackend::of(*settings.device));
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
      best = {taken.count(), backend.statistics()};
    }
  }
  return best;
}

void measure(benchmark::State& state, const test::Mask& mask, const TransformSettings& settings) {
  Workspace workspace;
  Grid<float> exact(mask.width(), mask.height());
  unsigned_distance(mask, exact, {.reach = settings.reach}, workspace);

  Grid<float> out(mask.width(), mask.height(), 0);
  const Timing peer =
      time_transform(mask, out, {.reach = settings.reach, .device = settings.device});
  const Timing timing =
      settings.algorithm == Algorithm::automatic ? peer : time_transform(mask, out, settings);
  while (state.KeepRunning()) {
    state.SetIterationTime(timing.seconds);
  }

  const test::DistanceErrors errors = test::measure_errors(out, exact);
  if (errors.too_small > 0) {
    state.SkipWithError("a distance is below the true one");
  }
  state.counters = {{"auto_x", timing.seconds / peer.seconds},
                    {"auto_kernel_x", timing.device.kernel_seconds / peer.device.kernel_seconds},
                    {"kernel_ms", timing.device.kernel_seconds * 1000},
                    {"transfer_ms", timing.device.transfer_seconds * 1000},
                    {"dispatches", timing.device.dispatches},
                    {"rounds", timing.device.rounds},
                    {"mending", timing.device.mending_rounds},
                    {"wrong_ppm", errors.wrong_share * 1e6},
                    {"worst_px", errors.worst}};
}

void run(const Request& request) {
  auto backend = std::make_unique<vulkan::Backend>(request.backend);
  benchmark::AddCustomContext("device", backend->name());
  benchmark::AddCustomContext(
      "device_kind", std::string(name_of(backend->summary().kind, vulkan::device_kind_names)));
  Device device = device_with(std::move(backend));

  for (const Algorithm algorithm : {Algorithm::automatic, Algorithm::jump_flood,
                                    Algorithm::min_erosion, Algorithm::raster_tiles}) {
    const TransformSettings settings{
        .reach = request.reach, .algorithm = algorithm, .device = &device};
    for (const Input& input : request.inputs) {
      const std::string name =
          fmt::format("{}/{}", name_of(algorithm, algorithm_names), input.name);
      benchmark::RegisterBenchmark(
          name.c_str(),
          [&input, settings](benchmark::State& state) { measure(state, input.make(), settings); })
          ->Iterations(1)
          ->UseManualTime()
          ->Unit(benchmark::kMillisecond);
    }
  }
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}

} // namespace
} // namespace fieldbake::bench

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  try {
    fieldbake::bench::run(fieldbake::bench::parse_request({argv + 1, argv + argc}));
  } catch (const fieldbake::Error& error) {
    fmt::print(stderr, "bench_vulkan: {}\n", error.what());
    return 1;
  }
  return 0;
}
