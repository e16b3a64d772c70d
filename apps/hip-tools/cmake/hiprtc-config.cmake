# For find_package(hiprtc), whose functions are in the runtime's library.
include("${CMAKE_CURRENT_LIST_DIR}/hip-config.cmake")
