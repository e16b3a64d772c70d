// The counters and derived metrics that can be asked for, and the columns that they become.
import { type Counter, deviceCounters, type TraceRecord } from '@rocjs/roctracer';
import type { Definition } from '../input/metric-file.js';
import { type Formula, parseExpression } from './expression.js';

const standard: Definition[] = (
  [
    ['Wavefronts', 'SQ_WAVES', "A kernel's waves."],
    [
      'WaveFill',
      '100*WORK_ITEMS/(SQ_WAVES*WAVE_SIZE)',
      'The percentage of lanes with a work-item.',
    ],
    ['GFLOPS', 'FLOPS/DURATION_NS', "A BLAS call's rate of arithmetic."],
    ['GBPS', 'BYTES/DURATION_NS', "A BLAS call's rate through its operands, in GB/s."],
    ['ArithmeticIntensity', 'FLOPS/BYTES', "A BLAS call's flops per byte."],
    ['BusyCores', 'CPU_TIME_NS/DURATION_NS', 'How many cores worked, on average.'],
    ['IPC', 'CPU_INSTRUCTIONS/CPU_CYCLES', 'Instructions per cycle.'],
    ['CacheMissRate', '100*CPU_CACHE_MISSES/CPU_CACHE_REFERENCES', 'The percentage that miss.'],
    ['BranchMissRate', '100*CPU_BRANCH_MISSES/CPU_BRANCHES', 'The percentage mispredicted.'],
  ] as const
).map(([name, expression, description]) => ({ name, expression, description }));

/** Upstream's `<block>:<event>` spellings. */
const aliases = new Map([['SQ:4', 'SQ_WAVES']]);

export interface Column {
  name: string;
  value: Formula<TraceRecord>;
  /** The counters that it is computed from. */
  basics: Counter[];
}

const deepest = 200;

/** Metrics that each use the one before twice would otherwise take exponential time. */
function remembered(formula: Formula<TraceRecord>): Formula<TraceRecord> {
  let last: TraceRecord | undefined;
  let value = Number.NaN;
  return (record) => {
    if (record !== last) [last, value] = [record, formula(record)];
    return value;
  };
}

export class Catalog {
  readonly #counters = deviceCounters();
  readonly basics = this.#counters.filter(({ available }) => available);
  readonly #definitions: Map<string, Definition>;
  /** Each is a column, or else the name of the counter that it lacks. */
  readonly #resolved = new Map<string, Column | string>();

  /** `custom` adds to the standard metrics, and replaces those of the same name. */
  constructor(custom: readonly Definition[] = []) {
    this.#definitions = new Map([...standard, ...custom].map((one) => [one.name, one]));
    for (const { name, place } of this.#definitions.values()) {
      if (this.#isCounter(name)) {
        throw new Error(`${place}: ${name} is a basic counter, and cannot be redefined`);
      }
    }
  }

  /** The metrics whose counters this machine has. */
  derived(): Definition[] {
    return [...this.#definitions.values()].filter(({ name }) => !this.#lacks(name));
  }

  /** The columns of these names. If any is unavailable, the error lists what is available. */
  columns(names: readonly string[]): Column[] {
    const lacking = names.filter((name) => this.#lacks(name));
    if (lacking.length === 0) return names.map((name) => this.#resolve(name, []) as Column);
    const explained = lacking.map((name) => {
      const counter = this.#lacks(name) ?? name;
      const reasons = [
        ...(counter === name ? [] : [`needs ${counter}`]),
        ...(this.#isCounter(counter) ? ["this machine's kernel does not offer it"] : []),
      ];
      return reasons.length > 0 ? `${name} (${reasons.join('; ')})` : name;
    });
    const available = [...this.basics, ...this.derived()].map(({ name }) => name);
    throw new Error(
      `${explained.join(', ')} ${lacking.length > 1 ? 'are' : 'is'} unavailable on the CPU ` +
        `device. Available: ${available.join(', ')}`,
    );
  }

  #isCounter(name: string): boolean {
    return this.#counters.some((counter) => counter.name === name);
  }

  #lacks(name: string): string | undefined {
    const found = this.#resolve(name, []);
    return typeof found === 'string' ? found : undefined;
  }

  #resolve(name: string, users: readonly string[]): Column | string {
    // The device has one instance of each counter.
    const plain = aliases.get(name) ?? name.replace(/\[0\]$/, '');
    const basic = this.basics.find((counter) => counter.name === plain);
    if (basic)
      return { name, value: (record) => basic.value(record) ?? Number.NaN, basics: [basic] };
    const definition = this.#definitions.get(name);
    if (!definition) return name;
    const found = this.#resolved.get(name) ?? this.#derive(definition, users);
    this.#resolved.set(name, found);
    return found;
  }

  #derive({ name, expression, place }: Definition, users: readonly string[]): Column | string {
    const fault = (what: string) =>
      new Error(`${place ? `${place}: ` : ''}metric ${name}: ${what}`);
    if (users.includes(name)) throw fault(`it depends on itself (${[...users, name].join(' → ')})`);
    if (users.length === deepest) throw fault(`it lies under more than ${deepest} other metrics`);
    const parts: (Column | string)[] = [];
    const names: string[] = [];
    let value: Formula<TraceRecord>;
    try {
      value = parseExpression(expression, (part) => {
        const index = names.push(part) - 1;
        return (record) => (parts[index] as Column).value(record);
      });
    } catch (error) {
      throw fault(`cannot read '${expression}': ${(error as Error).message}`);
    }
    parts.push(...names.map((part) => this.#resolve(part, [...users, name])));
    const lacking = parts.find((part) => typeof part === 'string');
    const basics = new Set(parts.flatMap((part) => (typeof part === 'string' ? [] : part.basics)));
    return lacking ?? { name, value: remembered(value), basics: [...basics] };
  }
}

/** The finite values of columns for a record. */
export function valuesOf(columns: readonly Column[], record: TraceRecord): Record<string, number> {
  const values = columns.map(({ name, value }) => [name, value(record)] as const);
  return Object.fromEntries(values.filter(([, value]) => Number.isFinite(value)));
}
