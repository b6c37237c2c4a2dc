#include "field_job.h"

namespace fieldbake::cli {

Command voronoi_command() {
  return {.name = "voronoi",
          .summary = "Give every pixel the colour of its closest inside pixel",
          .example =
              "fieldbake voronoi towns.png -o territories.png\n"
              "fieldbake voronoi stars.png --color 000000 --invert --wrap torus -o cells.png",
          .make_job = [] { return make_field_job(FieldKind::voronoi); }};
}

} // namespace fieldbake::cli
