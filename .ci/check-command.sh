# For the suites that count commands.
passed=0
failed=0

# check PATTERN COMMAND...: the command succeeds, and prints a line that matches.
check() {
  local pattern=$1 output
  shift
  if output=$("$@") && grep -Eq -- "$pattern" <<<"$output"; then
    passed=$((passed + 1))
    echo "ok      $*"
    tail -n 3 <<<"$output"
  else
    failed=$((failed + 1))
    printf '%s\nFAILED  %s (expected status 0 and /%s/)\n' "$(tail -n 200 <<<"$output")" "$*" "$pattern"
  fi
}

# check_kernels COMMAND...: runs kernel-tests, and adds its counts to the totals.
check_kernels() {
  local output status failures
  output=$("$@" 2>&1)
  status=$?
  passed=$((passed + $(grep -c ': ok$' <<<"$output")))
  failures=$(grep -c ': FAILED$' <<<"$output")
  # A crash counts as one failure.
  ((status == 0)) || failed=$((failed + (failures > 0 ? failures : 1)))
  grep -v ': ok$' <<<"$output" | tail -n 60
}

# build ARGUMENT...: runs rocjs-cmake, and ends the suite if it fails.
build() {
  local output
  output=$(rocjs-cmake "$@" 2>&1) && return
  tail -n 60 <<<"$output"
  exit 1
}
PATH=$PWD/node_modules/.bin:$PATH

# finish: prints the totals, and fails if a check did.
finish() {
  echo "$passed passed, $failed failed"
  ((failed == 0))
}
