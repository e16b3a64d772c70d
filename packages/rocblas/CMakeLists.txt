cmake_minimum_required(VERSION 3.20)
project(rocblas LANGUAGES CXX)
include(../../tools/build/cmake/Rocjs.cmake)
include(native/binding.cmake)

rocjs_add_kernel_addon(rocblas)
