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

/// The layer and a software driver's compiler allocate so much that, by default, a third of the
/// time goes on fresh pages.
extern "C" const char* __asan_default_options() {
  return "quarantine_size_mb=16:allocator_release_to_os_interval_ms=-1";
}

// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)
