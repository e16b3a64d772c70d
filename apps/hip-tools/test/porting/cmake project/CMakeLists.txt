# A project as it would be written for ROCm, with kernels in the HIP language and in C++.
cmake_minimum_required(VERSION 3.21)
project(answer CXX HIP)
set(CMAKE_HIP_STANDARD 17)
find_package(hip REQUIRED)
find_package(hiprtc REQUIRED)

add_library(twice twice.cpp)
target_link_libraries(twice hip::device hiprtc::hiprtc)

add_executable(answer main.hip)
set_target_properties(answer PROPERTIES HIP_ARCHITECTURES gfx90a)
target_compile_definitions(answer PRIVATE "HALF=(3 * 7)")
target_link_libraries(answer twice)
