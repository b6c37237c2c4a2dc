#pragma once

#include "job/job.h"

#include <vector>

namespace fieldbake::cli {

// Each is defined in the file of its name in commands/.
Command sdf_command();
Command distance_command();
Command cpt_command();
Command voronoi_command();
Command decal_command();
Command font_command();
Command terrain_command();
Command build_command();
Command preview_command();
Command info_command();
Command devices_command();

/// In the order that help lists them.
std::vector<Command> all_commands();

} // namespace fieldbake::cli
