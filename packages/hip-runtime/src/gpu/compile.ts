// `compile` through hiprtc or NVRTC.

import type { SourceRequest } from '../compiler/index.js';
import type { Origin } from '../module/module.js';
import { computeCapability } from './devices.js';
import { type CFunction, koffi } from './library.js';
import { type Runtime, textIn, wordsOf } from './runtime.js';
import { type CompilerFunction, compilerPrototypes } from './runtime-functions.js';

/** Code, or whose fault it is that there is none. */
export type Compiled =
  (Origin & { failure?: undefined }) | { failure: 'compilation' | 'option'; log: string };

/** The same in `hiprtcResult` and `nvrtcResult`. */
export const COMPILATION_FAILED = 6;

/** NVRTC knows the kernel language without a header, but for HIP's own names for the indices. */
const HIP_ON_CUDA = ['ThreadIdx', 'BlockIdx', 'BlockDim', 'GridDim'].flatMap((name) =>
  [...'xyz'].map(
    (axis) => `-Dhip${name}_${axis}=${name.charAt(0).toLowerCase()}${name.slice(1)}.${axis}`,
  ),
);

class CompilerFailure extends Error {
  constructor(readonly status: number) {
    super();
  }
}

export class Compiler {
  readonly #runtime: Runtime;
  readonly #api: Record<CompilerFunction, CFunction>;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
    const fail = (status: number) => {
      throw new CompilerFailure(status);
    };
    const library = runtime.vendor === 'amd' ? 'hiprtc' : 'nvrtc';
    this.#api = runtime.functions(compilerPrototypes(runtime.vendor), fail, library);
  }

  /** For the current device. hiprtc finds that by itself. */
  #flags(given: readonly string[]): string[] {
    if (this.#runtime.vendor === 'amd') return [...given];
    // NVRTC always optimizes, and refuses to be told to.
    const flags = [...HIP_ON_CUDA, ...given.filter((flag) => !/^-O\w?$/.test(flag))];
    if (given.some((flag) => /^(-arch|--gpu-architecture)\b/.test(flag))) return flags;
    const known = new Int32Array(this.#api.getNumSupportedArchs());
    this.#api.getSupportedArchs(known);
    const device = computeCapability(this.#runtime, this.#runtime.api.getDevice());
    const best = known.findLast((capability) => capability <= device) ?? device;
    return [...flags, `--gpu-architecture=compute_${best}`];
  }

  compile(request: SourceRequest): Compiled {
    const api = this.#api;
    const headers = new Map(request.headers.map(({ name, text }) => [name, text.toString()]));
    if (this.#runtime.vendor === 'nvidia' && !headers.has('hip/hip_runtime.h')) {
      headers.set('hip/hip_runtime.h', '');
    }
    const source = request.source.toString().replace(/^\uFEFF/, '');
    const [texts, names] = [[...headers.values()], [...headers.keys()]];
    const program = api.createProgram(
      source,
      request.name || 'kernel.hip',
      names.length,
      names.length > 0 ? texts : null,
      names.length > 0 ? names : null,
    );
    const log = () => {
      const text = Buffer.alloc(api.getProgramLogSize(program) + 1);
      api.getProgramLog(program, text);
      return textIn(text);
    };
    try {
      for (const expression of request.nameExpressions) api.addNameExpression(program, expression);
      const flags = this.#flags(request.flags);
      api.compileProgram(program, flags.length, flags.length > 0 ? flags : null);
      const code = new Uint8Array(api.getCodeSize(program));
      api.getCode(program, code);
      const aliases = request.nameExpressions.map((expression) => {
        const symbol = BigInt(api.getLoweredName(program, expression));
        return [expression, koffi().decode(symbol, 'char', -1)] as const;
      });
      return { code, log: log(), aliases };
    } catch (error) {
      if (!(error instanceof CompilerFailure)) throw error;
      if (error.status === COMPILATION_FAILED) return { failure: 'compilation', log: log() };
      return { failure: 'option', log: `${api.getErrorString(error.status)} ${log()}` };
    } finally {
      api.destroyProgram(wordsOf([program]));
    }
  }
}
