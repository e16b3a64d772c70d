// The proofs must be able to fail: each fault here is put into a binding, and has to be caught.

import { deepStrictEqual as equal, ok } from 'node:assert';
import { join } from 'node:path';
import { runClient } from './clients.js';
import { complete, root, type Vendor } from './headers.js';
import { disagreements } from './signatures.js';
import { environmentOf } from './stand-ins/build.js';
import type { Tally } from './tally.js';

function checkHeadersObject(): void {
  const right = 'cublasSscal_v2(ptr, int, f32*, f32*, int)';
  const wrong = [
    'cublasSscal_v2(ptr, f32*, int, f32*, int)',
    'cublasSscal_v2_64(ptr, int, f32*, f32*, int)',
    'cublasDscal_v2(ptr, int, f32*, f32*, int)',
    'cublasStpsv_v2(ptr, enum:cublasOperation_t, enum:cublasFillMode_t, enum:cublasDiagType_t, int, f32*, f32*, int)',
    'cudaMalloc(long, &ptr)',
    'cudaAbsent()',
  ];
  const found = disagreements(complete.nvidia, {
    prototypes: [right, ...wrong],
    constants: [
      ['CUBLAS_OP_N', 0],
      ['CUBLAS_OP_T', 2],
      ['CUBLAS_OP_C', 1],
    ],
  });
  equal(found.toSorted(), [...wrong, 'CUBLAS_OP_T = 2', 'CUBLAS_OP_C = 1'].toSorted());
}

/** Faults that no header shows: the types still agree, and each enumerator has its own value. */
const FAULTS: [title: string, Vendor, library: string, cases: string, mutation: string[]][] = [
  [
    "two of cuBLAS's integers swapped",
    'nvidia',
    'hipblas',
    '*geqrf*',
    ['hipblas/dist/index.cjs', 'geqrf: ["geqrf", "m n', 'geqrf: ["geqrf", "n m'],
  ],
  [
    "two of rocBLAS's enumerators swapped",
    'amd',
    'hipblas',
    '*trsv*',
    ['rocblas/dist/gpu/index.cjs', '{ U: ["upper", 121], L: [', '{ L: ["upper", 121], U: ['],
  ],
  [
    "two of hipBLASLt's pointers swapped",
    'amd',
    'hipblaslt',
    '*',
    ['hipblaslt/dist/gpu/index.cjs', 'pointers.onDevice("A")', 'pointers.onDevice("B")'],
  ],
];

export async function checkMutations(tally: Tally): Promise<void> {
  await tally.check('the headers refuse wrong prototypes and constants', checkHeadersObject);
  const NODE_OPTIONS = `--require ${JSON.stringify(join(root, 'tools/gpu-check/mutate.cjs'))}`;
  for (const [title, vendor, library, cases, mutation] of FAULTS) {
    await tally.check(`cases fail with ${title}`, async () => {
      const variables = {
        ...environmentOf(vendor),
        NODE_OPTIONS,
        MUTATION: JSON.stringify(mutation),
      };
      const flags = [`--gtest_filter=${cases}`, '--sample', '12', '--seed', '1'];
      const { failures } = await runClient(library, flags, variables);
      ok(failures.length > 0, 'nothing failed');
      ok(!failures.join().includes('nothing to mutate'), failures.join());
    });
  }
}
