import { interop as blas } from '@rocjs/rocblas';

/** In the order of the bits of `HIPBLASLT_LOG_MASK`, and of the levels from 1. */
const LAYERS = ['error', 'trace', 'hints', 'info', 'api', 'bench'] as const;
const HIGHEST_LEVEL = 5;

type Writer = (source: string, text: string) => void;

/** A writer for each layer that is on. `log.trace?.(...)` does not even evaluate its arguments. */
export const log: Record<(typeof LAYERS)[number], Writer | undefined> = {
  error: undefined,
  trace: undefined,
  hints: undefined,
  info: undefined,
  api: undefined,
  bench: undefined,
};

function setting(name: string, highest: number): number {
  const text = process.env[name] ?? '';
  const value = Number(text);
  if (Number.isInteger(value) && value >= 0 && value <= highest) return value;
  throw new Error(`${name} must be a whole number from 0 to ${highest}, got '${text}'`);
}

function destination(): (line: string) => void {
  const path = process.env.HIPBLASLT_LOG_FILE;
  if (!path) return blas.standardOutput;
  try {
    return blas.logFile(path.replaceAll('%i', `${process.pid}`));
  } catch (cause) {
    throw new Error(`cannot open HIPBLASLT_LOG_FILE: ${(cause as Error).message}`, { cause });
  }
}

/** Turns on the layers that the level or the mask asks for. Throws if a variable is bad. */
export function configureLogging(): void {
  const level = setting('HIPBLASLT_LOG_LEVEL', HIGHEST_LEVEL);
  const mask = setting('HIPBLASLT_LOG_MASK', 2 ** LAYERS.length - 1) | (2 ** level - 1);
  const write = mask === 0 ? undefined : destination();
  for (const [bit, layer] of LAYERS.entries()) {
    const writer: Writer = (source, text) => {
      // A bench line is a command, to be run as it stands.
      const prefix = `[${new Date().toISOString()}][HIPBLASLT][${process.pid}][${layer}][${source}]`;
      write?.(`${layer === 'bench' ? source : prefix} ${text}`);
    };
    log[layer] = mask & (1 << bit) ? writer : undefined;
  }
}
