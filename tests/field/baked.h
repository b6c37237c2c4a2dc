#pragma once

#include "core/bytes.h"

#include <fieldbake/runtime/texels.h>

#include <vector>

namespace fieldbake::test {

using Distances = std::vector<float>;

/// An asset file, read as a game reads it.
class Baked {
public:
  /// Throws if the runtime refuses the file.
  explicit Baked(Bytes file);
  Baked(const Baked&) = delete;
  Baked& operator=(const Baked&) = delete;

  const Asset& asset() const { return asset_; }
  Texels texels() const;
  Distances row(int y = 0) const;

  /// The first level, as it is stored.
  Bytes raw() const;

private:
  Bytes file_;
  Asset asset_;
};

} // namespace fieldbake::test
