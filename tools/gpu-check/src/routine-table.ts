// docs/gpu-routines.md: what each platform does with each of hipblas's routines.

import { join } from 'node:path';
import {
  type BlasVendor,
  cublasVendor,
  type Form,
  formsOf,
  hipblasRoutines,
  precisionsIn,
  type Routine,
  rocblasVendor,
  routines,
  solverRoutines,
} from '@rocjs/blas-spec';
import { root } from './headers.js';

export const routineTablePath = join(root, 'docs/gpu-routines.md');

const INTRODUCTION = `# Routines by platform

Written from the bindings by \`npm run docs -w @rocjs/gpu-check\`. The CPU device has every routine.
[GPUs](gpu.md) says how far the other columns have been checked.

Each cell tells how the plain, batched and strided-batched forms run, in that order, or all of them
if it has one word. An \`Ex\` routine takes those of its types that the vendor's library takes.

| word | meaning |
| --- | --- |
| yes | One call of the vendor's function. |
| loop | The plain function, once for each problem. |
| list | The batched function, with a list of pointers that is made for it. |
| no | \`not_supported\`, or \`not_implemented\` in rocblas. |
| - | The routine has no such form. |

| routine | in hipblas | amd | nvidia | 64-bit sizes |
| --- | --- | --- | --- | --- |
`;

/** hipblas's getrf, getri and geqrf stand for these. Its getri is out of place. */
const BEHIND_HIPBLAS = ['getrf_npvt', 'getri_outofplace', 'getri_npvt_outofplace', 'geqrf_ptr'];

const callsOf = (vendor: BlasVendor, routine: Routine, form: Form) =>
  precisionsIn(routine, form).map((precision) => vendor.callFor(routine, precision, form));

function cell(vendor: BlasVendor, routine: Routine): string {
  const words = (['plain', 'batched', 'strided'] as const).map((form) => {
    if (!formsOf(routine).includes(form)) return '-';
    const call = callsOf(vendor, routine, form).find(Boolean);
    if (!call) return 'no';
    return call.form === form ? 'yes' : call.form === 'plain' ? 'loop' : 'list';
  });
  const lacking = routine.precisions.filter((each) => !vendor.callFor(routine, each, 'batched'));
  const isPartial = lacking.length > 0 && lacking.length < routine.precisions.length;
  const except = isPartial ? `; no ${lacking.map(({ name }) => name).join(', ')}` : '';
  return (new Set(words).size === 1 ? words[0] : words.join(', ')) + except;
}

export function routineTable(): string {
  const vendors = { amd: rocblasVendor(), nvidia: cublasVendor() };
  const inHipblas = (name: string) =>
    name !== 'getri' &&
    [...hipblasRoutines.map((each) => each.name), ...BEHIND_HIPBLAS].includes(name);
  const rows = [...routines, ...solverRoutines].map((routine) => {
    const wide = Object.entries(vendors)
      .filter(([, vendor]) =>
        callsOf(vendor, routine, 'batched').some((call) => call?.symbols.wide),
      )
      .map(([name]) => name);
    const cells = Object.values(vendors).map((vendor) => cell(vendor, routine));
    const row = [
      routine.name,
      inHipblas(routine.name) ? 'yes' : 'no',
      ...cells,
      wide.join(', ') || 'no',
    ];
    return `| ${row.join(' | ')} |\n`;
  });
  return INTRODUCTION + rows.join('');
}
