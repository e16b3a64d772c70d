// Which HIP name a CUDA name becomes. Rules propose; only a name in our headers is ever chosen.
import { IRREGULAR_NAMES } from './irregular-names.js';

/** Families of names that differ by a prefix alone. Every rule that fits is tried, in order. */
const PREFIXES: readonly (readonly [RegExp, string])[] = [
  [/^cudaDevAttr/, 'hipDeviceAttribute'],
  [/^cudaHostAlloc(?=.)/, 'hipHostMalloc'],
  [/^cudaThread(?=Synchronize|[GS]et)/, 'hipDevice'],
  [/^cuda(?=[A-Z])/, 'hip'],
  [/^cuOccupancy/, 'hipModuleOccupancy'],
  [/^cuMemAlloc(?=$|Async|Managed|FromPool|Host)/, 'hipMalloc'],
  [/^cuMemFree/, 'hipFree'],
  [/^cuMemHost/, 'hipHost'],
  [/^cuLink/, 'hiprtcLink'],
  // Where the driver's function takes other arguments than the runtime's, HIP has a Drv twin.
  [/^cu(?=[A-Z])/, 'hipDrv'],
  [/^cu(?=[A-Z])(?!Occupancy|GetError|Memcpy3D|PointerGetAttributes|Graph\w*Mem(cpy|set))/, 'hip'],
  [/^make_(cuda|cu)(?=[A-Z])/, 'make_hip'],
  [/^CU_JIT_INPUT_/, 'HIPRTC_JIT_INPUT_'],
  [/^(CU|CUDA|CUDART)_/, 'HIP_'],
  [/^nvrtc/, 'hiprtc'],
  [/^NVRTC_/, 'HIPRTC_'],
  [/^nvtx/, 'roctx'],
  [/^(__)?nv_(?=bfloat|fp8)/, '__hip_'],
];

/** Families whose words are the same but for case and underscores, as with `CUDA_ERROR_NO_DEVICE`. */
const RESPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^cudaDevAttr/, 'hipDeviceAttribute'],
  [/^cudaError(?=[A-Z])/, 'hipError'],
  [/^CU_JIT_/, 'hipJitOption'],
  [/^CU_DEVICE_ATTRIBUTE_MAXIMUM_/, 'hipDeviceAttributeMax'],
  [/^CU_CTX_SCHED_/, 'hipDeviceSchedule'],
  [/^CU_CTX_/, 'hipDevice'],
  [/^CU_MEMHOSTALLOC_/, 'hipHostMalloc'],
  [/^CU_MEMHOSTREGISTER_/, 'hipHostRegister'],
  [/^CU_MEM_ALLOC_GRANULARITY_/, 'hipMemAllocationGranularity'],
  [/^CU_(?=[A-Z\d_]+$)|^CUDA_(?=ERROR_|SUCCESS$)/, 'hip'],
  [/^CU([a-z]\w*?)(_enum)?$/, 'hip$1_t'],
  [/^CU([a-z]\w*?)(_enum)?$/, 'hip$1'],
];

const CUDA_LIKE = new RegExp(
  [
    '^(make_)?cu(da)?[A-Z]',
    '^CU[a-z]',
    '^(CU|CUDA|CUDART|NVRTC|NVTX|NCCL)_',
    '^cu(blas|fft|rand|sparse|solver|dnn|tensor|pti)',
    '^CU(BLAS|FFT|RAND|SPARSE|SOLVER|DNN)_',
    '^(nvrtc|nvtx|nvml|nccl)[A-Z]',
    '^(__nv_|__CUDA|__NVCC__$|nvcuda$)',
  ].join('|'),
);

const folded = (name: string) => name.replaceAll('_', '').toLowerCase();

function proposals(name: string, rules: typeof PREFIXES): string[] {
  return rules.filter(([from]) => from.test(name)).map(([from, to]) => name.replace(from, to));
}

/** Whether a name has the shape of one from CUDA or its libraries. */
export function looksLikeCuda(name: string): boolean {
  return CUDA_LIKE.test(name);
}

/** The mapping onto one set of HIP names. */
export class NameMap {
  readonly #available: ReadonlySet<string>;
  readonly #byFolded: ReadonlyMap<string, string>;

  constructor(available: ReadonlySet<string>) {
    this.#available = available;
    this.#byFolded = new Map([...available].map((name) => [folded(name), name]));
  }

  /** The HIP name for a CUDA one, if we have it. */
  find(cudaName: string): string | undefined {
    const name = cudaName.replace(/_v2$/, '');
    const isAvailable = (candidate: string) => this.#available.has(candidate);
    const listed = IRREGULAR_NAMES.get(name);
    if (listed) return listed.find(isAvailable);
    const respelled = proposals(name, RESPELLINGS).map((one) => this.#byFolded.get(folded(one)));
    return proposals(name, PREFIXES).find(isAvailable) ?? respelled.find(Boolean);
  }
}
