# The ROCm and CUDA backends against the vendors' headers and libraries, and through stand-ins.
# packages: binutils clang-14 libdrm-amdgpu1 libelf1 libllvm15 libnuma1 python3-pip unzip
set -euo pipefail
bash tools/gpu-check/fetch.sh .cache/vendors
npx tsx tools/gpu-check/src/main.ts
