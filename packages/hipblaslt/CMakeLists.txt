cmake_minimum_required(VERSION 3.20)
project(hipblaslt LANGUAGES CXX)
include(../../tools/build/cmake/Rocjs.cmake)
include(../rocblas/native/binding.cmake)

file(GLOB sources CONFIGURE_DEPENDS native/*.cpp native/operations/*.cpp)
rocjs_add_bound_addon(hipblaslt ${sources})
target_include_directories(hipblaslt PRIVATE native)
