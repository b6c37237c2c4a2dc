// Writes each image named on the command line to standard output: a line "WIDTH HEIGHT CHANNELS
// BYTES_PER_SAMPLE" and the samples, or a line "refused: WHY".
#include "decode/decode.h"
#include "support/files.h"

#include <fieldbake/error.h>

#include <cstdio>

int main(int argc, char** argv) {
  using namespace fieldbake;
  for (int index = 1; index < argc; ++index) {
    try {
      const Image image = decode_image(test::load(argv[index]));
      const ImageView view = image.view();
      std::visit(
          [&](const auto& samples) {
            const std::size_t size = sizeof samples(0, 0);
            std::printf("%d %d %d %zu\n", view.width, view.height, static_cast<int>(view.channels),
                        size);
            std::fwrite(samples.row(0), size, samples.values().size(), stdout);
          },
          image.samples);
    } catch (const Error& error) {
      std::printf("refused: %s\n", error.what());
    }
  }
}
