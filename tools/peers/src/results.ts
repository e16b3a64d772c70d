// What a run measures, as it is saved, and how partial runs add up.
import { type Ceilings, interop } from '@rocjs/rocblas';
import type { Outcome } from './contest.js';
import type { Identity, Setting } from './library.js';

/** One of the machine's ceilings. */
export type Limit = keyof Ceilings['flops'] | keyof Ceilings['bandwidth'];

/** One case's figures in one setting. */
export interface Row extends Outcome {
  class: string;
  name: string;
  flops: number;
  bytes: number;
  /** The ceiling that the case should come near. */
  limit?: Limit | undefined;
}

/** The seconds from before the import to after the first call. */
export interface Startup {
  esm: number;
  cjs: number;
}

export const resultsVersion = 1;

export interface Results {
  version: typeof resultsVersion;
  cpu: string;
  cores: number;
  libraries: Record<string, Omit<Identity, 'threads'>>;
  /** Every measurement of them. */
  ceilings: Ceilings[];
  startup?: Startup | undefined;
  rows: Row[];
}

/** `2 threads`, or `1 thread, avx2`. */
export function settingName({ threads, isa }: Setting): string {
  return `${threads} thread${threads === 1 ? '' : 's'}${isa ? `, ${isa}` : ''}`;
}

/** The rows on the machine's own instruction set, with a core for each thread. */
export function ordinaryRows({ rows, cores }: Results): Row[] {
  return rows.filter(({ isa, threads }) => !isa && threads <= cores);
}

/** The items that share each key, in the order in which the keys first appear. */
export function groupBy<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => string,
): [Item, ...Item[]][] {
  const groups = new Map<string, [Item, ...Item[]]>();
  for (const item of items) {
    const key = keyOf(item);
    groups.set(key, [...(groups.get(key) ?? []), item] as [Item, ...Item[]]);
  }
  return [...groups.values()];
}

/** Two runs on one machine as one. Where both have a case, the later counts. */
export function merge(earlier: Results, later: Results): Results {
  const [before, after] = [earlier, later].map(({ cpu, cores }) => `${cpu} with ${cores} cores`);
  if (before !== after) throw new Error(`cannot merge a run on ${before} with one on ${after}`);
  const rows = [...earlier.rows, ...later.rows];
  return {
    ...later,
    libraries: { ...earlier.libraries, ...later.libraries },
    ceilings: [...earlier.ceilings, ...later.ceilings],
    startup: later.startup ?? earlier.startup,
    rows: [...new Map(rows.map((row) => [`${row.name}, ${settingName(row)}`, row])).values()],
  };
}

/** Reads what `--json` printed. */
export function readResults(file: string): Results {
  const text = interop.readText(file);
  let saved: Partial<Results> | null;
  try {
    saved = JSON.parse(text);
  } catch (cause) {
    throw new Error(`${file} is not JSON: ${(cause as Error).message}`);
  }
  if (saved?.version !== undefined && saved.version !== resultsVersion) {
    throw new Error(
      `${file} is of version ${saved.version}, and this program reads ${resultsVersion}`,
    );
  }
  const whole = (row: Row) => row?.seconds > 0 && typeof row.name === 'string' && row.peers;
  const { version, libraries, ceilings, rows } = saved ?? {};
  if (version && libraries && Array.isArray(ceilings) && Array.isArray(rows) && rows.every(whole)) {
    return saved as Results;
  }
  throw new Error(`${file} is not what this benchmark prints with --json`);
}
