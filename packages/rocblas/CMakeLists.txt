cmake_minimum_required(VERSION 3.20)
project(rocblas LANGUAGES CXX)
include(../../tools/build/cmake/Rocjs.cmake)
include(native/binding.cmake)

rocjs_add_bound_addon(rocblas "${ROCJS_BINDING_DIR}/addon.cpp" native/generated/kernels.cpp)
