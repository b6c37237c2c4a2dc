#include "field_job.h"

namespace fieldbake::cli {

Command sdf_command() {
  return {.name = "sdf",
          .summary = "Bake the signed distance to a shape's edge, negative inside",
          .example = "fieldbake sdf emblem.png -o emblem.ktx2\n"
                     "fieldbake sdf emblem.png --size 64 --spread 4 --pad auto -o small.png",
          .make_job = [] { return make_field_job(FieldKind::signed_distance); }};
}

} // namespace fieldbake::cli
