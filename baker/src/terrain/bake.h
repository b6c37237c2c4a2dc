#pragma once

#include "job/context.h"
#include "terrain/request.h"

namespace fieldbake::terrain {

/// Writes every output of a request that has passed `check_outputs`.
void bake_terrain(const Request& request, const TransformSettings& backend, JobContext& context);

} // namespace fieldbake::terrain
