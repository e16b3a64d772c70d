"""Prints, as JSON, what ml-dtypes and NumPy make of each narrow float type. f32 travels as bits."""
import json

import ml_dtypes
import numpy as np

TYPES = {
    "f16": np.float16,
    "bf16": ml_dtypes.bfloat16,
    "f8_e4m3_fnuz": ml_dtypes.float8_e4m3fnuz,
    "f8_e5m2_fnuz": ml_dtypes.float8_e5m2fnuz,
    "f8_e4m3": ml_dtypes.float8_e4m3fn,
    "f8_e5m2": ml_dtypes.float8_e5m2,
}


def describe(dtype):
    size = np.dtype(dtype).itemsize
    values = np.arange(256**size, dtype=f"u{size}").view(dtype).astype(np.float32)
    # The ladder of magnitudes, with one more rung for the boundary of overflow.
    ladder = np.unique(np.abs(values[np.isfinite(values)])).astype(np.float64)
    largest = np.float32(ladder[-1])
    ladder = np.append(ladder, 2 * ladder[-1] - ladder[-2])
    ties = ((ladder[:-1] + ladder[1:]) / 2).astype(np.float32)
    beside = [np.nextafter(ties, np.float32(towards)) for towards in (0, np.inf)]
    extremes = np.float32([1e-45, 3.4e38, np.inf, np.nan])
    inputs = np.concatenate([ladder[:-1].astype(np.float32), ties, *beside, extremes])
    inputs = np.concatenate([inputs, -inputs])
    clipped = np.where(np.isfinite(inputs), np.clip(inputs, -largest, largest), inputs)
    arrays = {
        "values": values,
        "inputs": inputs,
        "rounded": inputs.astype(dtype).astype(np.float32),
        "saturated": clipped.astype(dtype).astype(np.float32),
    }
    return {name: array.view(np.uint32).tolist() for name, array in arrays.items()}


with np.errstate(all="ignore"):
    print(json.dumps({name: describe(dtype) for name, dtype in TYPES.items()}))
