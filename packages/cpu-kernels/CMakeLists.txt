cmake_minimum_required(VERSION 3.20)
project(rocjs_cpu_kernels CXX)
include(../../tools/build/cmake/Rocjs.cmake)

set(ROCJS_ONLY_ISA "" CACHE STRING "For tests: build one ISA's kernels, and always call those")
option(ROCJS_EMULATE_AVX512 "For tests: build the AVX-512 kernels from AVX2 instructions" OFF)

set(isas scalar)
if(ROCJS_ONLY_ISA)
  set(isas ${ROCJS_ONLY_ISA})
  add_compile_definitions(ROCJS_ONLY_ISA=${ROCJS_ONLY_ISA})
elseif(ROCJS_ARCH STREQUAL "x64")
  list(APPEND isas avx2 avx512)
elseif(ROCJS_ARCH STREQUAL "arm64")
  list(APPEND isas neon)
endif()
if(ROCJS_SANITIZE)
  set(optimization -O1)
else()
  set(optimization -O2)
endif()
set(avx2_flags -mavx2 -mfma -mf16c)
set(avx512_flags ${avx2_flags} -mavx512f -mavx512dq -mavx512bw -mavx512vl)
if(ROCJS_EMULATE_AVX512)
  set(avx512_flags ${avx2_flags} -O1 -Wno-psabi
                   -include "${PROJECT_SOURCE_DIR}/test/native/avx512_emulation.hpp")
endif()

# A file named *.isa.cpp is compiled once for each ISA, and *.avx512.cpp for that one alone. Any
# other is compiled for the baseline.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS native/*.cpp)
file(GLOB_RECURSE isa_sources CONFIGURE_DEPENDS native/*.isa.cpp)
file(GLOB_RECURSE avx512_sources CONFIGURE_DEPENDS native/*.avx512.cpp)
list(REMOVE_ITEM sources ${isa_sources} ${avx512_sources})
include_directories(include native)
# Vector copies of structures that were just written field by field defeat store forwarding, and
# would add half to the time of a tiny product.
add_compile_options(-fno-tree-slp-vectorize)

add_library(rocjs_cpu_kernels STATIC ${sources})
set_target_properties(rocjs_cpu_kernels PROPERTIES ARCHIVE_OUTPUT_DIRECTORY "${ROCJS_KERNELS_DIR}")
rocjs_unite_folders(rocjs_cpu_kernels)
foreach(isa IN LISTS isas)
  add_library(${isa} OBJECT ${isa_sources} ${${isa}_sources})
  target_compile_definitions(${isa} PRIVATE ROCJS_ISA=${isa})
  # Optimised in every build type: see the note on inline functions in native/simd/simd.hpp.
  target_compile_options(${isa} PRIVATE ${optimization} ${${isa}_flags})
  target_sources(rocjs_cpu_kernels PRIVATE $<TARGET_OBJECTS:${isa}>)
endforeach()

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS test/native/*.cpp)
add_executable(kernel-tests EXCLUDE_FROM_ALL ${test_sources})
target_include_directories(kernel-tests PRIVATE test/native)
target_compile_options(kernel-tests PRIVATE ${optimization})
target_compile_definitions(kernel-tests PRIVATE ROCJS_EMULATE_AVX512=$<BOOL:${ROCJS_EMULATE_AVX512}>)
target_link_libraries(kernel-tests PRIVATE rocjs_cpu_kernels Threads::Threads)
