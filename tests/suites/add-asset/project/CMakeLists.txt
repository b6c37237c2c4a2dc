cmake_minimum_required(VERSION 3.21)
project(assets LANGUAGES NONE)

include("${FIELDBAKE_SOURCE}/cmake/add_asset.cmake")

fieldbake_add_asset(assets COMMAND sdf INPUT art/emblem.png OUTPUT out/emblem.ktx2 out/emblem.png
  FLAGS --spread ${SPREAD})

# One asset from another.
fieldbake_add_asset(assets COMMAND preview INPUT "${PROJECT_BINARY_DIR}/out/emblem.ktx2"
  OUTPUT out/picture.png)

# Only the depfile knows the files of a folder, and a file that a flag names.
fieldbake_add_asset(assets COMMAND decal INPUT art/sprites OUTPUT out/atlas.ktx2
  FLAGS --json tables/atlas.json WRITES tables/atlas.json)
fieldbake_add_asset(assets COMMAND distance INPUT art/level.png OUTPUT out/walk.npy
  FLAGS --algorithm bfs --obstacles "${PROJECT_SOURCE_DIR}/art/wälls.png")

# The name given to -o is never written.
fieldbake_add_asset(assets COMMAND terrain INPUT art/coast.png
  FLAGS --size 65 --tiles 2x1 -o out/map.png WRITES out/map_x1_y0.png out/map_x0_y0.png)

add_subdirectory(more)
