# For tests: the thread sanitizer. It overwrites the prebuilds.
set(ROCJS_SANITIZE thread CACHE STRING "")
# The ISAs divide their work alike, and this one compiles soonest.
set(ROCJS_ONLY_ISA scalar CACHE STRING "")
