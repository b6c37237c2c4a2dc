// How the runtime reports failure: it has no exceptions.
#pragma once

#include <cassert>
#include <cstdint>
#include <utility>

namespace fieldbake {

/// Why bytes are not a usable asset. Later releases may add to the end.
enum class LoadError : std::uint8_t {
  none = 0,
  not_ktx2,           ///< The file does not start with KTX2's identifier.
  truncated,          ///< The file ends before something that it points to.
  unsupported_format, ///< A texel format that the baker does not write.
  unsupported_layout, ///< Supercompressed, a cube map, or one-dimensional.
  bad_dimensions,     ///< A side of zero, or past the limits.
  bad_levels,         ///< The level index disagrees with the dimensions.
  bad_key_values,     ///< The key/value data is malformed.
  no_metadata,        ///< A KTX2 file that fieldbake did not bake.
  newer_version,      ///< Baked by a later release.
  bad_metadata,       ///< A value out of range, or one that contradicts the texel format.
  bad_table,          ///< A table is missing or malformed.
  wrong_kind,         ///< A sound asset, but not of the kind that was asked for.
  no_such_image,      ///< A sound asset, without the page, slice or level that was asked for.
};

/// One sentence for a log.
const char* describe(LoadError error);

/// A value, or the reason why there is none.
template <class T>
class [[nodiscard]] Result {
public:
  Result(T value) : value_(std::move(value)) {}
  Result(LoadError error) : error_(error) { assert(error != LoadError::none); }

  explicit operator bool() const { return error_ == LoadError::none; }
  LoadError error() const { return error_; }

  const T& operator*() const {
    assert(*this);
    return value_;
  }
  T& operator*() {
    assert(*this);
    return value_;
  }
  const T* operator->() const { return &**this; }
  T* operator->() { return &**this; }

private:
  T value_{};
  LoadError error_ = LoadError::none;
};

} // namespace fieldbake
