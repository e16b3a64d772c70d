cmake_minimum_required(VERSION 3.20)
project(collectives LANGUAGES CXX)
include(../../tools/build/cmake/Rocjs.cmake)

# MPI is found at run time, so nothing of it is needed here.
file(GLOB sources CONFIGURE_DEPENDS native/*.cpp)
rocjs_add_addon(collectives ${sources})
rocjs_unite_folders(collectives)
target_include_directories(collectives PRIVATE ../cpu-kernels/include)
target_link_libraries(collectives PRIVATE ${CMAKE_DL_LIBS})
