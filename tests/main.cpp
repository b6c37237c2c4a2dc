#define CATCH_CONFIG_RUNNER
#include "support/catch.h"

#include <cstdio>
#include <cstdlib>
#include <string_view>

int main(int argc, char** argv) {
  constexpr int skipped = 77; // CTest's SKIP_RETURN_CODE
  if (argc == 2 && std::string_view(argv[1]) == "[data]" &&
      std::getenv("FIELDBAKE_TEST_DATA") == nullptr) {
    std::puts("skipped: FIELDBAKE_TEST_DATA is not set");
    return skipped;
  }
  return Catch::Session().run(argc, argv);
}
