# rocprof on a program built by hipcc, and its outputs in Perfetto's schema, babeltrace2 and Chromium.
# packages: babeltrace2 chromium python3 python3-pip
export PYTHONPATH=$PWD/.cache/perfetto
python3 -c 'import perfetto.protos.perfetto.trace.perfetto_trace_pb2' 2>/dev/null ||
  python3 -m pip install --quiet --upgrade --only-binary=:all: --target "$PYTHONPATH" \
    perfetto protobuf || exit

counts=$(mktemp) || exit
trap 'rm -f "$counts"' EXIT
npx --no -- vitest run --config apps/rocprof/test/readers/vitest.config.ts \
  --reporter=default --reporter=json --outputFile.json="$counts"
status=$?
node -p 'const { numPassedTests, numFailedTests } = JSON.parse(fs.readFileSync(0));
  `${numPassedTests} passed, ${numFailedTests} failed`' <"$counts"
exit $status
