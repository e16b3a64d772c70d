# For tests: the AVX-512 kernels, built from AVX2 instructions with Debian's libsimde-dev.
set(ROCJS_ONLY_ISA avx512 CACHE STRING "")
set(ROCJS_EMULATE_AVX512 ON CACHE BOOL "")
