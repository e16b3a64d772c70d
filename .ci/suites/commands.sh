# The commands in the docs that cannot run inside npm test.
# packages: python3-pip
passed=0
failed=0

# check PATTERN COMMAND...: the command succeeds, and prints a line that matches.
check() {
  local pattern=$1 output
  shift
  if output=$("$@") && grep -Eq -- "$pattern" <<<"$output"; then
    passed=$((passed + 1))
    echo "$output"
  else
    failed=$((failed + 1))
    printf '%s\nFAILED: %s (expected status 0 and /%s/)\n' "$output" "$*" "$pattern"
  fi
}

check 'hipblas-Gflops' npm start
check '^all +geometric mean( +[0-9]+\.[0-9]+)+$' npm run bench:peers -- --case 'sgemm NN 127x127x127' --peer openblas,onednn

echo "$passed passed, $failed failed"
((failed == 0))
