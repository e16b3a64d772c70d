// CUDA functions with an overload that HIP has under another name.
import type { Token } from '@rocjs/hip-runtime/compiler';

const OVERLOADS = new Map([
  ['cudaEventCreate', { count: 2, hipName: 'hipEventCreateWithFlags' }],
  ['cudaGraphInstantiate', { count: 3, hipName: 'hipGraphInstantiateWithFlags' }],
]);

function argumentCount(code: readonly Token[], open: number): number {
  let depth = 0;
  let count = 1;
  for (let at = open; at < code.length; at++) {
    const spelling = code[at]?.spelling ?? '';
    if (/^[([{]$/.test(spelling)) depth++;
    if (/^[)\]}]$/.test(spelling)) depth--;
    if (depth === 0) break;
    if (depth === 1 && spelling === ',') count++;
  }
  return count;
}

/** The HIP name for the token at `at`, if it begins a call of such an overload. */
export function overloadAt(code: readonly Token[], at: number): string | undefined {
  const overload = OVERLOADS.get(code[at]?.spelling ?? '');
  return overload && overload.count === argumentCount(code, at + 1) ? overload.hipName : undefined;
}
