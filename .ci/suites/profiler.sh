# rocprof on a program built by hipcc, and its outputs in Perfetto's schema, babeltrace2 and Chromium.
# packages: babeltrace2 chromium python3 python3-pip
export PYTHONPATH=$PWD/.cache/perfetto
python3 -c 'import perfetto.protos.perfetto.trace.perfetto_trace_pb2' 2>/dev/null ||
  python3 -m pip install --quiet --upgrade --only-binary=:all: --target "$PYTHONPATH" \
    perfetto protobuf || exit

exec bash .ci/vitest-suite.sh apps/rocprof/test/readers/vitest.config.ts
