# For the sanitizers' suites.
source .ci/check-command.sh

# enter_sanitized_copy VARIANT: goes to a copy of the built checkout, without its native code,
# and builds the kernels' tests there as that variant of tools/build/cmake/variants.
enter_sanitized_copy() {
  local copy=$PWD/.cache/sanitized-$1
  rm -rf "$copy"
  mkdir -p "$copy"
  tar -c --exclude='./packages/*/build' --exclude='./packages/*/prebuilds' --exclude=./.cache \
    --exclude=./.git --exclude=./.turbo . | tar -x -C "$copy" || exit
  trap "rm -rf '$copy'" EXIT
  cd "$copy" || exit
  PATH=$PWD/node_modules/.bin:$PATH
  (cd packages/cpu-kernels && build --variant "$1" kernel-tests) || exit
}

# Runs a command without randomised addresses, which g++ 12's sanitizers cannot always map around.
fixed() { setarch --addr-no-randomize "$@"; }
