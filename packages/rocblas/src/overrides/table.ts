// Loading the file that ROCBLAS_TENSILE_GEMM_OVERRIDE_PATH names.
import { solutionsOf } from '../call/solutions.js';
import { RocblasError } from '../errors.js';
import { kernels } from '../kernels.js';
import { readText } from '../read-text.js';
import { BadLine, type Override, parseOverrides } from './format.js';

const variable = 'ROCBLAS_TENSILE_GEMM_OVERRIDE_PATH';

/** Rows by their `m`, the file's last first. */
export type OverrideTable = ReadonlyMap<unknown, readonly Override[]>;

/** Why a row cannot be followed on this CPU, if it cannot. */
function objection(row: Override): string | undefined {
  const { inputType, outputType, computeType, solutionIndex } = row;
  const f = kernels.entry('gemm_ex', 'gemmEx').overloads.find(({ precision }) => {
    const { In, Out, Compute } = precision.types;
    return In === inputType && Out === outputType && Compute === computeType;
  });
  if (!f) return `there is no gemm from ${inputType} to ${outputType} in ${computeType}`;
  const known = solutionsOf(f);
  if (solutionIndex === 0 || known.includes(solutionIndex)) return undefined;
  const expected = `0 or a solution for ${inputType} on this CPU (${known.join(', ')})`;
  return `solution_index must be ${expected}, got ${solutionIndex}`;
}

function tableOf(path: string, text: string): OverrideTable {
  const table = new Map<number, Override[]>();
  for (const row of parseOverrides(text)) {
    // A file that was tuned elsewhere is no reason to stop a program.
    const reason = objection(row);
    if (reason) {
      process.emitWarning(`${path}:${row.line}: ${reason}; the row is ignored`, 'RocblasWarning');
    } else table.set(row.m, [row, ...(table.get(row.m) ?? [])]);
  }
  return table;
}

/** Kept so that many handles parse a file, and warn of it, once. */
let latest: { text: string; table: OverrideTable } | undefined;

/** The overrides that the environment asks for now, if any. */
export function overridesFromEnvironment(): OverrideTable | undefined {
  const path = process.env[variable];
  if (!path) return undefined;
  try {
    const text = readText(path);
    if (latest?.text !== text) latest = { text, table: tableOf(path, text) };
    return latest.table;
  } catch (cause) {
    const place = cause instanceof BadLine ? `${path}:${cause.line}: ` : '';
    const message = `createHandle: ${variable}: ${place}${(cause as Error).message}`;
    throw new RocblasError('invalid_value', message, { cause });
  }
}
