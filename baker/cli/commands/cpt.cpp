#include "field_job.h"

namespace fieldbake::cli {

Command cpt_command() {
  return {.name = "cpt",
          .summary = "Bake each pixel's closest inside pixel",
          .example = "fieldbake cpt level.png -o closest.ktx2\n"
                     "fieldbake cpt level.png --wrap x --spread 32 -o closest.npy",
          .make_job = [] { return make_field_job(FieldKind::closest_point); }};
}

} // namespace fieldbake::cli
