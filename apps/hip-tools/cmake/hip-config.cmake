# For find_package(hip). Use toolchain.cmake, or put `hipconfig --path` on CMAKE_PREFIX_PATH and make
# hipcc the C++ compiler of any target that has kernels.
cmake_path(GET CMAKE_CURRENT_LIST_DIR PARENT_PATH _hip_tools)
execute_process(
  COMMAND node -p "const hip = require('@rocjs/hip-runtime/compiler');
    [hip.includeDirectory, hip.libraryDirectory, ...hip.platformDefines].join(';')"
  WORKING_DIRECTORY "${_hip_tools}"
  OUTPUT_VARIABLE _hip_settings
  OUTPUT_STRIP_TRAILING_WHITESPACE
  COMMAND_ERROR_IS_FATAL ANY)
list(POP_FRONT _hip_settings hip_INCLUDE_DIRS hip_LIB_INSTALL_DIR)

set(hip_LIBRARIES hip::host hip::device)
set(HIP_INCLUDE_DIRS "${hip_INCLUDE_DIRS}")
set(HIP_LIBRARIES ${hip_LIBRARIES})
set(HIP_HIPCC_EXECUTABLE "${_hip_tools}/bin/hipcc.js")

foreach(_hip_target IN LISTS hip_LIBRARIES ITEMS hip::amdhip64 hiprtc::hiprtc)
  if(NOT TARGET ${_hip_target})
    add_library(${_hip_target} SHARED IMPORTED GLOBAL)
    set_target_properties(${_hip_target} PROPERTIES
      IMPORTED_LOCATION "${hip_LIB_INSTALL_DIR}/librocjs_hip.so"
      INTERFACE_INCLUDE_DIRECTORIES "${hip_INCLUDE_DIRS}"
      INTERFACE_COMPILE_DEFINITIONS "${_hip_settings}")
  endif()
endforeach()
