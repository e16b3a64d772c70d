// Builds a platform's stand-ins, and lays them out as an installation of ROCm or CUDA.

import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { complete, native, root, type Vendor, vendors } from '../headers.js';
import { succeed } from '../processes.js';
import { blasFunctions } from './blas.js';
import { forwarders } from './forwarders.js';

const runtime = join(root, 'packages/hip-runtime');
const kernels = join(root, 'packages/cpu-kernels');
const cpuDevice = join(runtime, `prebuilds/${process.platform}-${process.arch}/librocjs_hip.so`);

const LIBRARIES = {
  amd: 'amdhip64.so.6 hiprtc.so.6 rocblas.so.4 rocsolver.so.0 hipblaslt.so.0 roctx64.so.4',
  nvidia: 'cudart.so.12 cuda.so.1 cublas.so.12 cublasLt.so.12',
};

/** The variables under which a program runs on a platform's stand-ins. */
export function environmentOf(vendor: Vendor): Record<string, string> {
  const folder = join(root, '.cache/stand-ins', vendor);
  const common = { HIP_PLATFORM: vendor, STAND_IN_TWIN: join(folder, 'twin.co') };
  if (vendor === 'amd') return { ...common, ROCM_PATH: folder };
  // The driver's library is only ever on the loader's path. NVRTC is the real one.
  const path = [join(folder, 'lib'), join(vendors, 'cuda/nvidia/cuda_nvrtc/lib')].join(':');
  return { ...common, CUDA_PATH: folder, LD_LIBRARY_PATH: path };
}

export async function buildStandIns(vendor: Vendor): Promise<void> {
  const folder = join(root, '.cache/stand-ins', vendor);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(join(folder, 'lib'), { recursive: true });
  const headers = complete[vendor];
  const own = ['device', 'runtime', 'blas', ...(vendor === 'amd' ? ['amd_tools'] : [])];
  const sources = {
    'forwarders.cpp': forwarders(headers, cpuDevice),
    // One unit, since the vendors' headers take longer to compile than any of these.
    'core.cpp': [...own.map((name) => `#include "${name}.cpp"`), blasFunctions(headers)].join('\n'),
  };
  for (const [name, text] of Object.entries(sources)) writeFileSync(join(folder, name), text);
  await succeed('g++', [
    ...['-std=c++20', '-shared', '-fPIC', '-w', '-pthread', '-Wl,--no-undefined,-Bsymbolic'],
    ...headers.flags,
    ...(vendor === 'amd' ? ['-DSTAND_IN_AMD'] : []),
    `-DSTAND_IN_CPU_DEVICE="${cpuDevice}"`,
    ...[`-I${native}`, `-I${kernels}/include`, '-idirafter', `${runtime}/include`],
    ...Object.keys(sources).map((name) => join(folder, name)),
    ...[
      join(native, 'lt.cpp'),
      join(native, 'twin.cpp'),
      join(kernels, 'dist/librocjs_cpu_kernels.a'),
    ],
    ...['-o', join(folder, 'lib/stand-in.so')],
  ]);
  for (const name of LIBRARIES[vendor].split(' ')) {
    symlinkSync('stand-in.so', join(folder, `lib/lib${name}`));
  }
  const hipcc = join(root, 'apps/hip-tools/bin/hipcc.js');
  const twin = [
    '--genco',
    '-DFACTOR=3',
    join(native, 'kernels.hip'),
    '-o',
    join(folder, 'twin.co'),
  ];
  await succeed(process.execPath, [hipcc, ...twin]);
}
