#pragma once

#include "core/bytes.h"
#include "formats/texture.h"
#include "image/image.h"

#include <fieldbake/observer.h>
#include <fieldbake/transform.h>

#include <filesystem>
#include <functional>
#include <string_view>
#include <vector>

namespace fieldbake {

/// The parts of a bake that --report times.
enum class Stage : std::uint8_t { decode, transform, encode };

/// A job's only way to the outside. Whatever it reads is recorded as a dependency. Whatever it
/// writes replaces the destination only once the whole job has succeeded. Errors name the file.
/// Any of the job's threads may read, write and print.
class JobContext {
public:
  using Path = std::filesystem::path;

  virtual ~JobContext() = default;

  virtual Bytes read(const Path& path) = 0;

  /// The files directly in a folder, sorted by name.
  virtual std::vector<Path> list(const Path& folder) = 0;

  /// Calls `writer` at once. Its time counts as `Stage::encode`.
  virtual void write(const Path& path, const std::function<void(Sink&)>& writer) = 0;

  /// Calls `work` at once, and adds its time to a stage.
  virtual void timed(Stage stage, const std::function<void()>& work) = 0;

  /// A line for standard output. --quiet drops it.
  virtual void print(std::string_view line) = 0;

  /// Both of its functions are set.
  virtual const Observer& observer() = 0;

  virtual Workspace& workspace() = 0;

  /// Opened on first use, and shared by all the jobs of a build.
  virtual Device& device(std::string_view selector) = 0;

  /// Records the back end and algorithm for --report.
  virtual void report_transform(const TransformSettings& settings) = 0;

  /// Reads and decodes, as `Stage::decode`.
  Image read_image(const Path& path);

  /// In the container that the extension names; page by page if it holds only one.
  void write(const Path& path, const Texture& texture);
};

} // namespace fieldbake
