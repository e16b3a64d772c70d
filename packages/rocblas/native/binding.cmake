# rocjs_add_kernel_addon(<name>) builds an addon that runs the calling package's generated kernel
# table on the CPU device.
set(ROCJS_BINDING_DIR "${CMAKE_CURRENT_LIST_DIR}")

function(rocjs_add_kernel_addon name)
  file(GLOB sources CONFIGURE_DEPENDS "${ROCJS_BINDING_DIR}/*.cpp")
  rocjs_add_addon(${name} ${sources} native/generated/kernels.cpp)
  target_include_directories(${name} PRIVATE
    "${ROCJS_BINDING_DIR}"
    native/generated
    "${ROCJS_ROOT}/packages/cpu-kernels/include"
    "${ROCJS_ROOT}/packages/hip-runtime/include")
  target_link_libraries(${name} PRIVATE
    "${ROCJS_ROOT}/packages/cpu-kernels/dist/librocjs_cpu_kernels.a")
endfunction()
