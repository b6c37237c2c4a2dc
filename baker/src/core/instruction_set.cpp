#include "core/instruction_set.h"

#include <hwy/targets.h>

namespace fieldbake {

std::string_view instruction_set() {
  // Highway gives better targets lower bits.
  const auto usable = hwy::SupportedTargets() & HWY_TARGETS;
  return hwy::TargetName(usable & -usable);
}

} // namespace fieldbake
