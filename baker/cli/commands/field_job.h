// The commands sdf, distance, cpt and voronoi: one job, which differs by the kind of field.
#pragma once

#include "job/job.h"

#include <fieldbake/bake.h>

namespace fieldbake {

std::unique_ptr<Job> make_field_job(FieldKind kind);

} // namespace fieldbake
