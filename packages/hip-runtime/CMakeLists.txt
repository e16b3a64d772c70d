cmake_minimum_required(VERSION 3.20)
project(rocjs_hip_runtime LANGUAGES CXX)
include(../../tools/build/cmake/Rocjs.cmake)

# The CPU device behind HIP's C ABI: all of native/ but the addon.
file(GLOB_RECURSE device_sources CONFIGURE_DEPENDS native/*.cpp)
list(FILTER device_sources EXCLUDE REGEX "/native/addon/")
add_library(rocjs_hip SHARED ${device_sources})
target_include_directories(rocjs_hip PUBLIC include PRIVATE native)
rocjs_unite_folders(rocjs_hip)
rocjs_prebuild(rocjs_hip)

file(GLOB addon_sources CONFIGURE_DEPENDS native/addon/*.cpp)
rocjs_add_addon(hip_runtime ${addon_sources})
rocjs_unite_folders(hip_runtime)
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
