find_package(benchmark CONFIG REQUIRED)

# Each folder here is a program that times fieldbake beside a peer.
add_library(fieldbake_bench_support STATIC)
fieldbake_set_up_target(fieldbake_bench_support)
fieldbake_add_folder(fieldbake_bench_support support)
target_include_directories(fieldbake_bench_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(fieldbake_bench_support PUBLIC fieldbake_test_support benchmark::benchmark)

# fieldbake_add_benchmark(NAME [LIBRARIES...]) makes the current folder into bench_NAME.
function(fieldbake_add_benchmark name)
  add_executable(bench_${name})
  fieldbake_set_up_target(bench_${name})
  fieldbake_add_folder(bench_${name} ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(bench_${name} PRIVATE fieldbake_bench_support ${ARGN})
endfunction()

fieldbake_find_subdirectories(folders)
foreach(folder IN LISTS folders)
  add_subdirectory(${folder})
endforeach()
