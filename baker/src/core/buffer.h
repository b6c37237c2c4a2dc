#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>

namespace fieldbake {

/// Memory aligned to a cache line. Large blocks ask for huge pages, because the page faults of
/// fresh memory otherwise cost as much as a transform.
std::byte* allocate_block(std::size_t size);

struct FreeBlock {
  std::size_t size = 0;
  void operator()(std::byte* block) const;
};

/// An array that starts uninitialised and is never copied by accident.
template <class T>
  requires std::is_trivially_copyable_v<T>
class Buffer {
public:
  Buffer() = default;
  explicit Buffer(std::size_t count)
      : block_(allocate_block(count * sizeof(T)), FreeBlock{count * sizeof(T)}) {}

  std::size_t size() const { return block_ ? block_.get_deleter().size / sizeof(T) : 0; }
  T* data() { return reinterpret_cast<T*>(block_.get()); }
  const T* data() const { return reinterpret_cast<const T*>(block_.get()); }
  T& operator[](std::size_t index) { return data()[index]; }
  const T& operator[](std::size_t index) const { return data()[index]; }
  std::span<T> span() { return {data(), size()}; }
  std::span<const T> span() const { return {data(), size()}; }

private:
  std::unique_ptr<std::byte, FreeBlock> block_{nullptr, FreeBlock{0}};
};

} // namespace fieldbake
