# Addons that run kernels on the CPU device, through this folder's checks and queueing.
set(ROCJS_BINDING_DIR "${CMAKE_CURRENT_LIST_DIR}")

# rocjs_add_bound_addon(<name> <source>...) takes its entry point from the sources.
function(rocjs_add_bound_addon name)
  rocjs_add_addon(${name} "${ROCJS_BINDING_DIR}/call.cpp" "${ROCJS_BINDING_DIR}/operands.cpp" ${ARGN})
  target_include_directories(${name} PRIVATE
    "${ROCJS_BINDING_DIR}"
    native/generated
    "${ROCJS_ROOT}/packages/cpu-kernels/include"
    "${ROCJS_ROOT}/packages/hip-runtime/include")
  target_link_libraries(${name} PRIVATE "${ROCJS_KERNELS_DIR}/librocjs_cpu_kernels.a")
endfunction()
