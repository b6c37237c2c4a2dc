#include "commands.h"

namespace fieldbake::cli {

std::vector<Command> all_commands() {
  return {
      sdf_command(),     distance_command(), cpt_command(),
      voronoi_command(), decal_command(),
#if FIELDBAKE_FONTS
      font_command(),
#endif
      terrain_command(), build_command(),    preview_command(),
      info_command(),    devices_command(),
  };
}

} // namespace fieldbake::cli
