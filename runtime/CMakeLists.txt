cmake_minimum_required(VERSION 3.16)
project(fieldbake_runtime LANGUAGES CXX)

add_library(fieldbake_runtime INTERFACE)
add_library(fieldbake::runtime ALIAS fieldbake_runtime)
target_include_directories(fieldbake_runtime INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
