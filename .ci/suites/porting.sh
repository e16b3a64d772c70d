# CUDA programs through hipify and hipcc, and projects for Make and CMake, run and checked. A
# warning from hipify is a failure.
sources=$PWD/apps/hip-tools/test/porting
PATH=$(node apps/hip-tools/bin/hipconfig.js --path)/bin:$PATH
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
cd "$scratch" || exit
export ROCJS_CACHE_DIR=$scratch/cache

# port NAME [HIPIFY'S FLAG...]
port() {
  hipify "$sources/$1.cu" -o "$1.hip" "${@:2}" 2>warnings
  local status=$?
  cat warnings
  [[ $status == 0 && ! -s warnings ]]
}

runtime_api() { port runtime "$@" && hipcc runtime.hip -o runtime && ./runtime; }

driver_api() {
  port offset && hipcc --genco offset.hip -o offset.co &&
    port driver && hipcc driver.hip -lhiprtc -o driver && ./driver offset.co
}

# Its main file is as Windows saves it, and the program needs no environment.
make_project() {
  cp -r "$sources/make" . && sed -i '1s/^/\xef\xbb\xbf/; s/$/\r/' make/main.cu &&
    make -sC make CXX=hipcc && env -i make/answer &&
    [[ $(<make/main.d) == 'main.o: main.cu include/twice.h' ]]
}

cmake_project() {
  cmake -S "$sources/cmake project" -B build --log-level=WARNING \
    --toolchain "$(hipconfig --path)/lib/cmake/toolchain.cmake" && cmake --build build && build/answer
}

passed=0
failed=0
for check in runtime_api 'runtime_api --hip-kernel-execution-syntax' driver_api \
  make_project cmake_project; do
  if $check; then
    echo "ok      $check" && ((++passed))
  else
    echo "FAILED  $check" && ((++failed))
  fi
done
echo "$passed passed, $failed failed"
((failed == 0))
