# Bakes a tiny asset of every kind and format, for the C program and as the fuzzer's seeds.
#   cmake -DTOOL=fieldbake -DOUT=folder [-DFONT=font.ttf] -P bake_assets.cmake

# A wall from x = 3 to x = 5, and a volume whose first slice is a floor.
string(REPEAT "0 0 0 1 1 0 0 0 0 0\n" 6 wall)
file(WRITE ${OUT}/art/wall.pgm "P2 10 6 1\n${wall}")
file(WRITE ${OUT}/art/floor/0.pgm "P2 3 2 1\n1 1 1 1 1 1\n")
foreach(slice 1 2 3)
  file(WRITE ${OUT}/art/floor/${slice}.pgm "P2 3 2 1\n0 0 0 0 0 0\n")
endforeach()
set(sprites ${CMAKE_CURRENT_LIST_DIR}/../../samples/art/sprites)

function(bake name)
  execute_process(COMMAND ${TOOL} ${ARGN} -o ${name}.ktx2 --quiet --threads 1
    WORKING_DIRECTORY ${OUT} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

bake(wall sdf art/wall.pgm --wrap x --format r32f --mips)
bake(wall_r16f sdf art/wall.pgm --spacing 1,2)
bake(wall_r16 sdf art/wall.pgm --format r16 --wrap xy)
bake(wall_bc4 sdf art/wall.pgm --format bc4 --spread 2)
bake(wall_r8 distance art/wall.pgm --format r8)
bake(wall_points cpt art/wall.pgm --wrap x --metric l3)
bake(floor sdf art/floor)
bake(floor_points cpt art/floor --wrap z)
bake(heights terrain --seed 1 --size 17 --extent 170 --regions 2 --region-ids regions.ktx2)
bake(decal decal ${sprites}/gem.png --size 6 --spread 2)
bake(sprites decal ${sprites} --size 6 --spread 2 --page-size 16)
if(FONT)
  bake(font font ${FONT} --chars "AV? " --type mtsdf --size 8 --spread 2)
endif()
