# CMake loads this with its HIP language, and links what it names into each target that has kernels.
include("${CMAKE_CURRENT_LIST_DIR}/hip-config.cmake")
set(_CMAKE_HIP_DEVICE_RUNTIME_TARGET hip::device)
