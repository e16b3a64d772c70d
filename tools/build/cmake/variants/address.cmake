# For tests: the address and undefined-behaviour sanitizers. It overwrites the prebuilds.
set(ROCJS_SANITIZE address,undefined CACHE STRING "")
set(ROCJS_ONLY_ISA avx2 CACHE STRING "")
