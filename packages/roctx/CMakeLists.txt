cmake_minimum_required(VERSION 3.20)
project(rocjs_roctx LANGUAGES CXX)
include(../../tools/build/cmake/Rocjs.cmake)

add_library(roctx64 SHARED native/roctx.cpp native/os_tool_linux.cpp)
target_include_directories(roctx64 PUBLIC include)
target_link_libraries(roctx64 PRIVATE ${CMAKE_DL_LIBS})
rocjs_prebuild(roctx64)

rocjs_add_addon(roctx native/addon.cpp)
target_link_libraries(roctx PRIVATE roctx64)
