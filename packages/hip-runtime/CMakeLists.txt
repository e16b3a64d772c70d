cmake_minimum_required(VERSION 3.20)
project(rocjs_hip_runtime LANGUAGES CXX)
include(../../tools/build/cmake/Rocjs.cmake)

# The CPU device (native/device) behind HIP's C ABI (native/abi).
add_library(rocjs_hip SHARED
  native/abi/devices.cpp
  native/abi/errors.cpp
  native/abi/extensions.cpp
  native/abi/memory.cpp
  native/abi/streams.cpp
  native/device/allocation.cpp
  native/device/cgroup.cpp
  native/device/config.cpp
  native/device/event.cpp
  native/device/isa.cpp
  native/device/os_linux.cpp
  native/device/pool.cpp
  native/device/stream.cpp
  native/device/transfer.cpp)
target_include_directories(rocjs_hip PUBLIC include PRIVATE native)
rocjs_prebuild(rocjs_hip)

rocjs_add_addon(hip_runtime
  native/addon/addon.cpp
  native/addon/completion.cpp
  native/addon/host_memory.cpp
  native/addon/ownership.cpp)
target_link_libraries(hip_runtime PRIVATE rocjs_hip)

# For the tests, in build/. They are not shipped.
add_executable(device_test EXCLUDE_FROM_ALL test/native/device_test.cpp native/device/cgroup.cpp)
target_include_directories(device_test PRIVATE native)
target_link_libraries(device_test PRIVATE rocjs_hip Threads::Threads)

rocjs_add_addon(probe test/native/probe.cpp)
target_include_directories(probe PRIVATE include)
set_target_properties(probe PROPERTIES
  EXCLUDE_FROM_ALL ON
  LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
