cmake_minimum_required(VERSION 3.20)
project(rocsolver LANGUAGES CXX)
include(../../tools/build/cmake/Rocjs.cmake)
include(../rocblas/native/binding.cmake)

rocjs_add_kernel_addon(rocsolver)
