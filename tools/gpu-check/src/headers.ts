// The vendors' headers, as fetch.sh has unpacked them, and the functions that they declare.

import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../../..', import.meta.url));
export const native = join(root, 'tools/gpu-check/native');
export const vendors = join(root, '.cache/vendors');

export type Vendor = 'amd' | 'nvidia';

/** Headers that are compiled together. */
export interface Headers {
  title: string;
  vendor: Vendor;
  files: string[];
  flags: string[];
}

const folders = (...paths: string[]) => paths.map((path) => `-I${join(vendors, path)}`);
const amd = ['-D__HIP_PLATFORM_AMD__', '-DROCBLAS_BETA_FEATURES_API', `-I${native}`];
const hip = ['hip/hip_runtime_api.h', 'hip/hiprtc.h'];
const cudaCore = folders('cuda/nvidia/cuda_nvcc/include', 'cuda/nvidia/cuda_cccl/include');

/** All that a platform's bindings need. */
export const complete: Record<Vendor, Headers> = {
  amd: {
    title: "ROCm in Debian forky, and hipBLASLt in AMD's Python bindings",
    vendor: 'amd',
    files: [
      ...hip,
      ...['rocblas/rocblas.h', 'rocsolver/rocsolver.h', 'undeclared.h'],
      ...['roctracer/roctx.h', 'hipblaslt.h'],
    ],
    flags: [...amd, ...folders('forky/usr/include', 'python/include')],
  },
  nvidia: {
    title: 'CUDA 12.9',
    vendor: 'nvidia',
    files: ['cuda_runtime_api.h', 'cuda.h', 'nvrtc.h', 'cublas_v2.h', 'cublasLt.h'],
    flags: [
      ...folders('cuda/nvidia/cuda_runtime/include', 'cuda/nvidia/cuda_nvrtc/include'),
      ...folders('cublas/nvidia/cublas/include'),
      ...cudaCore,
    ],
  },
};

/** Other versions of the runtimes. */
export const hip5: Headers = {
  title: 'HIP 5.2 in Debian bookworm',
  vendor: 'amd',
  files: hip,
  flags: [...amd, ...folders('bookworm/usr/include')],
};
export const cuda13: Headers = {
  title: 'CUDA 13.0',
  vendor: 'nvidia',
  files: ['cuda_runtime_api.h'],
  flags: [...folders('cuda/nvidia/cu13/include'), ...cudaCore],
};

export const includesOf = ({ files }: Headers) => files.map((f) => `#include <${f}>`).join('\n');

/** A C function. Each parameter's `text` is its whole declaration, without a default. */
export interface Declaration {
  returns: string;
  symbol: string;
  parameters: { text: string; name: string }[];
}

const texts = new Map<Headers, string>();

/** The headers after the preprocessor, on one line. */
export function textOf(headers: Headers): string {
  const text =
    texts.get(headers) ??
    execFileSync('g++', ['-E', '-P', '-w', ...headers.flags, '-x', 'c++', '-'], {
      input: includesOf(headers),
      encoding: 'utf8',
      maxBuffer: 1 << 26,
    }).replace(/\s+/g, ' ');
  texts.set(headers, text);
  return text;
}

const FUNCTION =
  /(?<![\w>] ?)(?:extern (?:"C" )?)?(const char ?\*|\w+) ?\b((?:hip|roc|cu|nvrtc)\w+) ?\(((?:[^(){};]|\([^()]*\))*)\) ?;/g;

/** By symbol, which is the name after the header's macros. */
export function declarationsIn(headers: Headers): Map<string, Declaration> {
  const text = textOf(headers).replace(
    /__attribute__ ?\(\((?:"[^"]*"|[^()"]|\((?:"[^"]*"|[^()"])*\))*\)\) ?/g,
    '',
  );
  const found = new Map<string, Declaration>();
  for (const [, returns = '', symbol = '', list = ''] of text.matchAll(FUNCTION)) {
    if (returns === 'return' || found.has(symbol)) continue;
    const parts = /^\s*(void)?\s*$/.test(list) ? [] : list.split(',');
    const parameters = parts.map((part) => {
      const text = part.replace(/=.*/, '').trim();
      return { text, name: /(\w+)(\[\w*\])?$/.exec(text)?.[1] ?? '' };
    });
    found.set(symbol, { returns, symbol, parameters });
  }
  return found;
}

/** The start of a function's definition, or its declaration under another name. */
export function headOf({ returns, symbol, parameters }: Declaration, name = symbol): string {
  return `extern "C" ${returns} (${name})(${parameters.map(({ text }) => text).join(', ')})`;
}
