# Our HIP headers' values, layouts and signatures against those of Debian's libamdhip64-dev.
# packages: clang-14
set -euo pipefail
reference=$PWD/.cache/libamdhip64-dev
if [[ ! -f $reference/usr/include/hip/hip_runtime_api.h ]]; then
  # Unpacked and not installed, which would bring in a compiler and a GPU runtime.
  mkdir -p "$reference"
  (
    cd "$reference"
    apt-get download -qq libamdhip64-dev || { apt-get update -qq && apt-get download -qq libamdhip64-dev; }
    dpkg -x libamdhip64-dev_*.deb .
  )
fi
npx tsx .ci/hip-headers/check.ts "$reference/usr/include"
