// The words for enumerators, as flags, manifests and reports spell them.
#pragma once

#include <cassert>
#include <iterator>
#include <string_view>

namespace fieldbake {

template <class Enum>
struct Named {
  std::string_view name;
  Enum value;
};

/// The first name that `names`, a range of `Named<Enum>`, has for `value`.
template <class Enum, class Names>
constexpr std::string_view name_of(Enum value, const Names& names) {
  for (const Named<Enum>& entry : names) {
    if (entry.value == value) {
      return entry.name;
    }
  }
  assert(false && "every enumerator has a name");
  return {};
}

} // namespace fieldbake
