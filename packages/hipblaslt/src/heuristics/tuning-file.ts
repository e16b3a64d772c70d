// Measured choices, and the file that HIPBLASLT_TUNING_FILE names for them.
import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { getDeviceProperties } from '@rocjs/hip-runtime';
import { interop as blas } from '@rocjs/rocblas';
import type { ParseError } from 'jsonc-parser';
import { heuristicsCacheClear } from './heuristics-cache.js';
import { updateFile } from './locked-file.js';

const FORMAT = 'rocjs-hipblaslt-tuning';
const VERSION = 1;

/** For each CPU, the name of the fastest kernel for each problem. */
type Cpus = Record<string, Record<string, string>>;

let named: string | undefined;
let writable = false;
let choices = new Map<string, string>();

function thisCpu(): string {
  const { name, isa } = getDeviceProperties();
  return `${name} (${isa})`;
}

function warn(text: string): void {
  process.emitWarning(`HIPBLASLT_TUNING_FILE ${named} ${text}`, { code: 'HIPBLASLT_TUNING_FILE' });
}

function isRecordOf(value: unknown, test: (member: unknown) => boolean): boolean {
  return (
    typeof value === 'object' &&
    value !== null &&
    !Array.isArray(value) &&
    Object.values(value).every(test)
  );
}

/** The engine does not say in which line JSON goes wrong. */
function lineOfFault(text: string): number {
  const { parse }: typeof import('jsonc-parser') = createRequire(import.meta.url)('jsonc-parser');
  const faults: ParseError[] = [];
  parse(text, faults, { disallowComments: true });
  return text.slice(0, faults[0]?.offset).split('\n').length;
}

/** A missing or empty file has no choices yet. Throws for any other that is not ours to change. */
function read(path: string): Cpus {
  const status = statSync(path, { throwIfNoEntry: false });
  if (status && !status.isFile()) throw new Error('it is not a regular file');
  const text = status ? blas.readText(path) : '';
  if (text.trim() === '') return {};
  let file: { format?: unknown; version?: unknown; cpus?: unknown } | null;
  try {
    file = JSON.parse(text);
  } catch (cause) {
    throw new Error(`it is damaged or not JSON, in line ${lineOfFault(text)}`, { cause });
  }
  if (file?.format !== FORMAT) throw new Error(`its format is not '${FORMAT}'`);
  if (file.version !== VERSION) {
    throw new Error(
      `it is of version ${JSON.stringify(file.version)}, and this release reads ${VERSION}`,
    );
  }
  if (isRecordOf(file.cpus, (cpu) => isRecordOf(cpu, (name) => typeof name === 'string'))) {
    return file.cpus as Cpus;
  }
  throw new Error('it is damaged: "cpus" must map each CPU to the kernel names of its problems');
}

/** Reads the file, if the variable names another than it did. */
export function configureTuning(): void {
  const variable = process.env.HIPBLASLT_TUNING_FILE;
  const path = variable ? resolve(variable) : undefined;
  if (path === named) return;
  named = path;
  writable = false;
  choices = new Map();
  heuristicsCacheClear();
  if (path === undefined) return;
  try {
    const cpus = read(path);
    const own = cpus[thisCpu()];
    if (!own && Object.keys(cpus).length > 0) {
      warn(`was measured on other CPUs than ${thisCpu()}: their entries are ignored, and kept`);
    }
    choices = new Map(Object.entries(own ?? {}));
    writable = true;
  } catch (error) {
    warn(`is ignored, and left as it is: ${(error as Error).message}`);
  }
}

/** The name of the kernel that was measured as fastest. `problem` is asked only if there are any. */
export function tunedChoice(problem: () => string): string | undefined {
  return choices.size === 0 ? undefined : choices.get(problem());
}

/** Keeps a choice, and adds it to what the file holds by now. */
export function saveChoice(problem: string, kernel: string): void {
  choices.set(problem, kernel);
  const path = named;
  if (!writable || path === undefined) return;
  try {
    updateFile(path, () => {
      const cpus = read(path);
      cpus[thisCpu()] = { ...cpus[thisCpu()], [problem]: kernel };
      return `${JSON.stringify({ format: FORMAT, version: VERSION, cpus }, null, 2)}\n`;
    });
  } catch (error) {
    writable = false;
    warn(`cannot be saved, and is left as it is: ${(error as Error).message}`);
  }
}
