// Times `fieldbake build` on projects of many small sprites, as whole processes.
#include "core/parallel.h"
#include "core/random.h"
#include "support/project.h"
#include "support/textures.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <limits>
#include <stdexcept>

namespace fieldbake::bench {
namespace {

constexpr int side = 128;
constexpr int few = 2'000;
constexpr int many = 20'000;
constexpr int sprites_per_folder = 500;

/// An anti-aliased blob of three discs, different for each seed.
Bytes sprite_png(std::uint64_t seed) {
  constexpr int discs = 3;
  Random random(seed);
  Bytes pixels(std::size_t{side} * side);
  for (int disc = 0; disc < discs; ++disc) {
    const float centre_x = 44 + 40 * random.unit();
    const float centre_y = 44 + 40 * random.unit();
    const float radius = 12 + 24 * random.unit();
    for (int y = 0; y < side; ++y) {
      for (int x = 0; x < side; ++x) {
        const float dx = static_cast<float>(x) - centre_x;
        const float dy = static_cast<float>(y) - centre_y;
        const float coverage = std::clamp(radius - std::sqrt(dx * dx + dy * dy), 0.0F, 1.0F);
        std::uint8_t& pixel = pixels[y * side + x];
        pixel = std::max(pixel, static_cast<std::uint8_t>(255 * coverage));
      }
    }
  }
  return test::file_of({.width = side, .height = side, .levels = {pixels}}, Container::png);
}

void fill(const test::Project& project, int sprites) {
  parallel_for(sprites / sprites_per_folder, 1, [&](int first_folder, int end_folder) {
    for (int index = first_folder * sprites_per_folder; index < end_folder * sprites_per_folder;
         ++index) {
      project.write(fmt::format("art/{}/{}.png", index / sprites_per_folder, index),
                    text_of(sprite_png(index)));
    }
  });
  project.write("bake.toml", "[[sdf]]\ninput = 'art/**/*.png'\noutput = 'out/{path}.ktx2'\n");
}

void clean(const test::Project& project) {
  std::filesystem::remove_all(project / "out");
  std::filesystem::remove_all(project / ".fieldbake");
}

/// The best time and the worst memory of several runs.
struct Cost {
  double seconds = std::numeric_limits<double>::infinity();
  double mebibytes = 0;

  /// Throws unless the tool prints `expected`.
  void measure(const test::Project& project, const std::vector<std::string>& arguments,
               const std::string& expected) {
    const auto start = std::chrono::steady_clock::now();
    const test::ToolRun run = project.run(arguments);
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    if (run.status != 0 || !run.out.starts_with(expected)) {
      throw std::runtime_error(run.out + run.err);
    }
    seconds = std::min(seconds, taken.count());
    mebibytes = std::max(mebibytes, static_cast<double>(run.peak_memory) / (1 << 20));
  }

  void build_cold(const test::Project& project, int sprites, int threads) {
    clean(project);
    measure(project, {"build", "--threads", std::to_string(threads)},
            fmt::format("{} baked", sprites));
  }

  void build_again(const test::Project& project, int sprites) {
    measure(project, {"build", "--threads", "2"}, fmt::format("0 baked, {} up to date", sprites));
  }

  void print(std::string_view name) const {
    fmt::print("{:44}{:9.1f} ms{:7.1f} MiB\n", name, 1000 * seconds, mebibytes);
  }
};

void time_start_up(const test::Project& project) {
  constexpr int rounds = 30;
  Cost version;
  Cost one_sprite;
  for (int round = 0; round < rounds; ++round) {
    version.measure(project, {"--version"}, "fieldbake");
    one_sprite.measure(project, {"sdf", "art/0/0.png", "-o", "one.ktx2"}, "");
  }
  version.print("--version");
  one_sprite.print("sdf of one sprite");
}

/// The seconds that two builds take side by side, on one thread each. They share nothing, so this
/// shows how much the machine's second core can give.
double time_two_processes(const test::Project& first, const test::Project& second) {
  clean(first);
  clean(second);
  const auto start = std::chrono::steady_clock::now();
  test::ToolProcess other({"build", "--threads", "1"}, {.folder = second.path()});
  if (first.run({"build", "--threads", "1"}).status != 0 || other.finish().status != 0) {
    throw std::runtime_error("a build failed");
  }
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void run() {
  constexpr int rounds = 9;
  constexpr int large_rounds = 2;
  const test::Project small;
  const test::Project twin;
  const test::Project large;
  fill(small, few);
  fill(twin, few);
  fill(large, many);
  time_start_up(small);

  double two_processes = std::numeric_limits<double>::infinity();
  Cost one_thread;
  Cost two_threads;
  Cost idle;
  for (int round = 0; round < rounds; ++round) {
    one_thread.build_cold(small, few, 1);
    two_threads.build_cold(small, few, 2);
    idle.build_again(small, few);
    two_processes = std::min(two_processes, time_two_processes(small, twin));
  }
  Cost large_cold;
  Cost large_idle;
  for (int round = 0; round < large_rounds; ++round) {
    large_cold.build_cold(large, many, 2);
    large_idle.build_again(large, many);
  }

  one_thread.print("2,000 sprites, cold, 1 thread");
  two_threads.print("2,000 sprites, cold, 2 threads");
  idle.print("2,000 sprites, nothing to do, 2 threads");
  large_cold.print("20,000 sprites, cold, 2 threads");
  large_idle.print("20,000 sprites, nothing to do, 2 threads");
  fmt::print("\ntwo threads are {:.2f}x as fast as one (target: at least 1.7); two separate "
             "processes reach {:.2f}x\n",
             one_thread.seconds / two_threads.seconds, 2 * one_thread.seconds / two_processes);
  fmt::print("nothing to do takes {:.1f}% of a cold build (target: at most 5)\n",
             100 * idle.seconds / two_threads.seconds);
  fmt::print("ten times the sprites take {:.1f}x the time (target: about 10) and {:.2f}x the "
             "memory, or {:.0f} bytes for each more\n",
             large_cold.seconds / two_threads.seconds, large_cold.mebibytes / two_threads.mebibytes,
             (large_cold.mebibytes - two_threads.mebibytes) * (1 << 20) / (many - few));
}

} // namespace
} // namespace fieldbake::bench

int main() {
  fieldbake::bench::run();
}
