# Every f16, bf16 and f8 value, and the boundaries between neighbours, against PyPI's ml-dtypes.
# packages: python3 python3-pip
set -euo pipefail
export PYTHONPATH=$PWD/.cache/ml-dtypes
python3 -c 'import ml_dtypes' 2>/dev/null ||
  python3 -m pip install --quiet --upgrade --only-binary=:all: --target "$PYTHONPATH" ml-dtypes
npx tsx .ci/conversions/check.ts
