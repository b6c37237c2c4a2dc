// What the address sanitizer needs in a program that runs under the validation layers.

#include <dlfcn.h>

namespace {

// A suppression can only name a library that is still loaded at exit.
[[maybe_unused]] const void* const validation_layer =
    dlopen("libVkLayer_khronos_validation.so", RTLD_LAZY | RTLD_LOCAL);

// lavapipe's globals hold some memory for good, which would seem lost once it was unloaded.
[[maybe_unused]] const void* const lavapipe = dlopen("libvulkan_lvp.so", RTLD_LAZY | RTLD_LOCAL);

} // namespace

// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming)

/// Debian 12's layer leaks a little of its own memory with every bake. No leak of ours hides behind
/// this: the layer itself reports any Vulkan object that is left undestroyed.
extern "C" const char* __lsan_default_suppressions() {
  return "leak:libVkLayer_khronos_validation.so\n";
}

// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)
