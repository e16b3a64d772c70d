# For projects that enable CMake's HIP language, or build kernels as C++:
#
#   cmake --toolchain "$(hipconfig --path)/lib/cmake/toolchain.cmake"
cmake_path(SET ROCM_PATH NORMALIZE "${CMAKE_CURRENT_LIST_DIR}/../dist/hip")
list(APPEND CMAKE_PREFIX_PATH "${ROCM_PATH}")
set(CMAKE_CXX_COMPILER "${ROCM_PATH}/bin/hipcc")

# CMake has rules for HIP with clang alone, and hipcc takes the flags that those give.
set(CMAKE_HIP_COMPILER "${ROCM_PATH}/bin/hip++")
set(CMAKE_HIP_COMPILER_ROCM_ROOT "${ROCM_PATH}")
set(CMAKE_HIP_COMPILER_ID_RUN TRUE)
set(CMAKE_HIP_COMPILER_ID Clang)
set(CMAKE_HIP_COMPILER_VERSION 14.0.0)
set(CMAKE_HIP_COMPILER_FRONTEND_VARIANT GNU)
set(CMAKE_HIP_STANDARD_COMPUTED_DEFAULT 17)
set(CMAKE_HIP_EXTENSIONS_COMPUTED_DEFAULT ON)
set(CMAKE_HIP_PLATFORM amd CACHE STRING "HIP platform")
set(CMAKE_HIP_ARCHITECTURES OFF CACHE STRING "HIP architectures")
