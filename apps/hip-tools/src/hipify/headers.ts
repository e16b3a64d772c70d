// Which HIP header stands for a CUDA one.

export const RUNTIME_HEADER = 'hip/hip_runtime.h';

/** Each HIP header, and the CUDA headers whose contents it has. */
const REPLACED: Readonly<Record<string, readonly string[]>> = {
  [RUNTIME_HEADER]: [
    'cuda.h',
    'cuda_runtime.h',
    'builtin_types.h',
    'channel_descriptor.h',
    'cuda_texture_types.h',
    'device_atomic_functions.h',
    'device_functions.h',
    'device_launch_parameters.h',
    'device_types.h',
    'host_defines.h',
    'math_functions.h',
    'surface_functions.h',
    'surface_types.h',
    'texture_fetch_functions.h',
    'texture_types.h',
    'vector_functions.h',
  ],
  'hip/hip_runtime_api.h': [
    'cuda_runtime_api.h',
    'cuda_profiler_api.h',
    'cudaProfiler.h',
    'driver_functions.h',
    'driver_types.h',
  ],
  'hip/hip_vector_types.h': ['vector_types.h'],
  'hip/hip_fp16.h': ['cuda_fp16.h'],
  'hip/hip_bf16.h': ['cuda_bf16.h'],
  'hip/hip_fp8.h': ['cuda_fp8.h'],
  'hip/hip_complex.h': ['cuComplex.h'],
  'hip/hip_math_constants.h': ['math_constants.h'],
  'hip/hip_cooperative_groups.h': [
    'cooperative_groups.h',
    'cooperative_groups/memcpy_async.h',
    'cooperative_groups/reduce.h',
    'cooperative_groups/scan.h',
  ],
  'hip/library_types.h': ['library_types.h'],
  'hip/hiprtc.h': ['nvrtc.h'],
  'roctracer/roctx.h': ['nvToolsExt.h', 'nvtx3/nvToolsExt.h'],
};

const REPLACEMENTS = new Map(
  Object.entries(REPLACED).flatMap(([hip, cuda]) => cuda.map((header) => [header, hip] as const)),
);

const CUDA_LIKE =
  /^(cuda[_/A-Z]|cu(blas|fft|rand|sparse|solver|dnn|tensor|pti|tlass|b\/)|cooperative_groups\/|thrust\/|nv(ml|tx|Tools|jpeg)|npp|nccl\.h|mma\.h|sm_\d+_)/;

/** The HIP header that would stand for a CUDA one. */
export function hipHeaderFor(header: string): string | undefined {
  return REPLACEMENTS.get(header);
}

/** Whether a header comes with CUDA or one of its libraries. */
export function isCudaHeader(header: string): boolean {
  return REPLACEMENTS.has(header) || CUDA_LIKE.test(header);
}
