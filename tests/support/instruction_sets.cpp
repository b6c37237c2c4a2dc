#include "support/instruction_sets.h"

#include <hwy/targets.h>

namespace fieldbake::test {

void for_each_instruction_set(const std::function<void(std::string_view)>& check) {
  struct Restore {
    ~Restore() { hwy::SetSupportedTargetsForTest(0); }
  } const restore;

  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    check(hwy::TargetName(target));
  }
}

} // namespace fieldbake::test
