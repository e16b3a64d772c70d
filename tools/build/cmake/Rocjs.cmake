# Settings and helpers shared by every native package. Include it after project().
include_guard(GLOBAL)

cmake_path(SET ROCJS_ROOT NORMALIZE "${CMAKE_CURRENT_LIST_DIR}/../../..")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
find_package(Threads REQUIRED)

# No -march=native: a prebuilt binary runs on any CPU of its architecture. No -ffast-math, and no
# contraction: a multiply and an add fuse only where the source says so, which keeps results
# independent of how the compiler happened to unroll or peel a loop.
add_compile_options(-Wall -Wextra -ffp-contract=off -fno-math-errno -ffunction-sections
                    -fdata-sections)

# The C++ library is private, so the system's may be any age. A sanitizer has to intercept it.
if(ROCJS_SANITIZE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -g1")
  add_compile_options(-fsanitize=${ROCJS_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${ROCJS_SANITIZE})
else()
  set(ROCJS_SHIPPING_OPTIONS -static-libstdc++ $<$<CONFIG:Release>:-s>)
endif()

if(ROCJS_VARIANT)
  set(ROCJS_KERNELS_DIR "${ROCJS_ROOT}/packages/cpu-kernels/build/${ROCJS_VARIANT}")
else()
  set(ROCJS_KERNELS_DIR "${ROCJS_ROOT}/packages/cpu-kernels/dist")
endif()

if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64)$")
  set(ROCJS_ARCH arm64)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64)$")
  set(ROCJS_ARCH x64)
else()
  set(ROCJS_ARCH ${CMAKE_SYSTEM_PROCESSOR})
endif()
string(TOLOWER "${CMAKE_SYSTEM_NAME}" ROCJS_PLATFORM)

# Ships a shared library or addon in the package's prebuilds/<platform>-<arch>/.
function(rocjs_prebuild target)
  set_target_properties(${target} PROPERTIES
    LIBRARY_OUTPUT_DIRECTORY "${PROJECT_SOURCE_DIR}/prebuilds/${ROCJS_PLATFORM}-${ROCJS_ARCH}"
    BUILD_WITH_INSTALL_RPATH ON
    INSTALL_RPATH "$ORIGIN")
  target_link_libraries(${target} PRIVATE Threads::Threads)
  # nodelete: Node unloads an addon with the worker that loaded it, while pool and stream threads
  # may still be running its code.
  target_link_options(${target} PRIVATE
    -Wl,-z,nodelete -Wl,--gc-sections -Wl,--exclude-libs,ALL ${ROCJS_SHIPPING_OPTIONS})
endfunction()

# rocjs_add_addon(<name> <source>...) builds prebuilds/<platform>-<arch>/<name>.node.
function(rocjs_add_addon name)
  add_library(${name} MODULE ${ARGN})
  set_target_properties(${name} PROPERTIES PREFIX "" SUFFIX ".node")
  target_include_directories(${name} SYSTEM PRIVATE
    "${ROCJS_ROOT}/node_modules/node-addon-api"
    "${ROCJS_ROOT}/node_modules/node-api-headers/include")
  # A worker that is being terminated cannot take an exception; without the last flag that aborts.
  target_compile_definitions(${name} PRIVATE
    NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS NODE_ADDON_API_DISABLE_DEPRECATED
    NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS)
  rocjs_prebuild(${name})
endfunction()

# Compiles a target's sources a folder at a time. Most of a small file's time goes to the standard
# headers, so this takes a third as long, in clang-tidy too. The files of a folder share their
# anonymous namespace.
function(rocjs_unite_folders target)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    if(group)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  # g++ takes every file that is included for a header.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
endfunction()
