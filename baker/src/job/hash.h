// 128-bit XXH3, which tells contents apart at the speed of reading them.
#pragma once

#include "core/bytes.h"

#include <compare>
#include <cstdint>
#include <memory>

namespace fieldbake {

struct Hash {
  std::uint64_t low = 0;
  std::uint64_t high = 0;

  friend auto operator<=>(const Hash&, const Hash&) = default;
};

Hash hash_of(ByteSpan bytes);

inline Hash hash_of(std::string_view text) {
  return hash_of(bytes_of(text));
}

/// Gives what `hash_of` gives for all that was written.
class Hasher final : public Sink {
public:
  Hasher();
  ~Hasher() override;

  void write(ByteSpan bytes) override;
  Hash result() const;

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace fieldbake
