cmake_minimum_required(VERSION 3.20)
project(rocjs_roctracer LANGUAGES CXX)
include(../../tools/build/cmake/Rocjs.cmake)

# It uses the headers of the libraries that it observes, and links to neither.
file(GLOB sources CONFIGURE_DEPENDS native/engine/*.cpp native/file/*.cpp native/abi/*.cpp)
add_library(roctracer64 SHARED ${sources})
target_include_directories(roctracer64 PRIVATE
  include native ../hip-runtime/include ../roctx/include)
target_link_libraries(roctracer64 PRIVATE ${CMAKE_DL_LIBS})
rocjs_unite_folders(roctracer64)
rocjs_prebuild(roctracer64)

rocjs_add_addon(roctracer native/addon/addon.cpp)
target_include_directories(roctracer PRIVATE native)
target_link_libraries(roctracer PRIVATE roctracer64)
