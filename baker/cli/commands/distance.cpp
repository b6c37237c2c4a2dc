#include "field_job.h"

namespace fieldbake::cli {

Command distance_command() {
  return {.name = "distance",
          .summary = "Bake the distance to the nearest inside pixel",
          .example = "fieldbake distance level.png --wrap torus -o walls.ktx2\n"
                     "fieldbake distance level.png --metric manhattan -o steps.npy",
          .make_job = [] { return make_field_job(FieldKind::unsigned_distance); }};
}

} // namespace fieldbake::cli
