// Finds a vendor's shared library, and makes its functions callable.

import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { TypedArray } from '../element-types.js';
import { HipError } from '../index.js';
import { type Prototype, parsePrototype, type Vendor } from './prototype.js';

/** What a C function can be given. */
export type CValue = number | bigint | string | readonly string[] | TypedArray | null;

/** A bound function. With several results it returns a list of them. */
export type CFunction = <Result = number>(...values: CValue[]) => NoInfer<Result>;

interface Handle {
  func(symbol: string, returns: string, types: string[]): (...values: CValue[]) => unknown;
}

interface Koffi {
  config(settings: object): void;
  load(file: string): Handle;
  address(array: TypedArray): bigint;
  view(address: bigint, bytes: number): ArrayBuffer;
  decode(address: bigint, type: 'char', length: -1): string;
}

let loaded: Koffi | undefined;

/** koffi's binary, from its own package for this machine: the `koffi` one has an install script. */
export function koffi(): Koffi {
  if (loaded) return loaded;
  const name = `@koromix/koffi-${process.platform}-${process.arch}`;
  try {
    loaded = createRequire(import.meta.url)(name) as Koffi;
  } catch (cause) {
    const message = `a GPU platform needs the optional dependency ${name}, which does not load`;
    throw new HipError('not_initialized', `${message}; install without --omit=optional`, { cause });
  }
  try {
    // Calls run on a stack of koffi's, and the vendors' compilers recurse deeply.
    loaded.config({ sync_stack_size: 16 << 20 });
  } catch {
    // The program uses koffi too, and has settled its configuration.
  }
  return loaded;
}

const INSTALLATIONS = {
  amd: { product: 'ROCm', variables: ['ROCM_PATH'], usual: '/opt/rocm' },
  nvidia: { product: 'CUDA', variables: ['CUDA_PATH', 'CUDA_HOME'], usual: '/usr/local/cuda' },
};

/** The major versions of each library that the bindings are written for, newest first. */
const VERSIONS = {
  amdhip64: [7, 6, 5],
  hiprtc: [7, 6],
  rocblas: [5, 4],
  rocsolver: [0],
  hipblaslt: [1, 0],
  roctx64: [4],
  cudart: [13, 12],
  cuda: [1],
  nvrtc: [13, 12],
  cublas: [13, 12],
  cublasLt: [13, 12],
};

/** A library, without `lib` and `.so`. */
export type LibraryName = keyof typeof VERSIONS;

/** The libraries of each platform. */
export const LIBRARIES: Readonly<Record<Vendor, readonly LibraryName[]>> = {
  amd: ['amdhip64', 'hiprtc', 'rocblas', 'rocsolver', 'hipblaslt', 'roctx64'],
  nvidia: ['cudart', 'cuda', 'nvrtc', 'cublas', 'cublasLt'],
};

const KOFFI_TYPES: Record<string, string> = {
  void: 'void',
  short: 'int16_t',
  int: 'int32_t',
  enum: 'int32_t',
  long: 'int64_t',
  str: 'str',
  strs: 'const char **',
};

const koffiType = (type: string) => KOFFI_TYPES[type.replace(/^(enum):.*/, '$1')] ?? 'void *';

function resultCell(type: string): Float32Array | Int32Array | BigUint64Array {
  if (type === '&float') return new Float32Array(1);
  return type === '&int' || type === '&enum' ? new Int32Array(1) : new BigUint64Array(1);
}

/** A loaded library. */
export class Library {
  readonly #handle: Handle;

  /** `file` is a path, or a bare name that the loader found. */
  constructor(readonly file: string) {
    this.#handle = koffi().load(file);
  }

  /** The function, unless this version lacks it. A status other than 0 goes to `fail`. */
  bind(prototype: Prototype, fail: (status: number, symbol: string) => never) {
    const { returns, symbol, parameters } = parsePrototype(prototype);
    const types = parameters.map(({ type }) => koffiType(type));
    let call: (...values: CValue[]) => unknown;
    try {
      call = this.#handle.func(symbol, koffiType(returns), types);
    } catch {
      return undefined;
    }
    const supplied = parameters.map(({ type, fixed }) =>
      type.startsWith('&') ? resultCell(type) : fixed,
    );
    const cells = supplied.filter((each) => typeof each === 'object');
    return ((...given) => {
      let next = 0;
      const outcome = call(...supplied.map((own) => own ?? (given[next++] as CValue)));
      if (returns !== 'enum') return outcome;
      if (outcome !== 0) fail(outcome as number, symbol);
      return cells.length > 1 ? cells.map((cell) => Number(cell[0])) : Number(cells[0]?.[0] ?? 0);
    }) as CFunction;
  }
}

/** Looks under the vendor's variables, then on the loader's path, then in the usual folder. */
export function findLibrary(vendor: Vendor, name: LibraryName): Library {
  const { product, variables, usual } = INSTALLATIONS[vendor];
  const names = VERSIONS[name].map((version) => `lib${name}.so.${version}`);
  const foldersOf = (root = '') => (root ? ['lib', 'lib64'].map((lib) => resolve(root, lib)) : []);
  const given = variables.flatMap((variable) => foldersOf(process.env[variable]?.trim()));
  // The loader alone knows which libcuda belongs to the installed driver.
  const folders = new Set(name === 'cuda' ? [''] : [...given, '', ...foldersOf(usual)]);
  const faults: string[] = [];
  koffi();
  for (const folder of folders) {
    for (const file of names.map((each) => (folder ? resolve(folder, each) : each))) {
      if (folder && !existsSync(file)) continue;
      try {
        return new Library(file);
      } catch (error) {
        const reason = (error as Error).message.replace(/^Failed to load shared library: /, '');
        const isAbsent = !folder && reason.startsWith('cannot open shared object file: No such');
        if (!isAbsent) faults.push(` ${file} is there but does not load: ${reason}.`);
      }
    }
  }
  const places = [...folders].map((folder) => folder || "the loader's path").join(', ');
  const remedy =
    name === 'cuda'
      ? "Install NVIDIA's driver"
      : `Install ${product}, or set ${variables[0]} to its folder`;
  throw new HipError(
    'not_initialized',
    `HIP_PLATFORM is '${vendor}', but lib${name} was not found. Tried ${names.join(', ')} in ` +
      `${places}.${faults.join('')} ${remedy}; or unset HIP_PLATFORM to use the CPU device.`,
  );
}
