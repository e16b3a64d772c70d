// Counts of what was translated, in the layout of hipexamine.

const CATEGORIES = [
  'dev',
  'mem',
  'kern',
  'builtin',
  'math',
  'stream',
  'event',
  'err',
  'def',
  'tex',
  'other',
] as const;

export type Category = (typeof CATEGORIES)[number];

/** The first that matches a HIP name decides. */
const PATTERNS: readonly (readonly [Category, RegExp])[] = [
  ['err', /error|success/i],
  ['def', /^__HIPCC/],
  ['math', /Complex|bfloat|^hipC(add|sub|mul|div|abs|real|imag|onj|fma)f?$/],
  ['tex', /tex|surf|channel|resource|(address|filter|read)Mode/i],
  ['stream', /^hipStream/],
  ['event', /^hipEvent/],
  ['mem', /^hip(Mem|Malloc|Free|Host|Pointer|Array|Deviceptr|GetSymbol)/],
  ['kern', /launch|func|occupancy|module/i],
  ['dev', /device|ctx|^hipInit$/i],
];

export function categoryOf(hipName: string): Category {
  return PATTERNS.find(([, pattern]) => pattern.test(hipName))?.[0] ?? 'other';
}

function increase<Key>(counts: Map<Key, number>, key: Key, amount: number): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}

export class Statistics {
  references = 0;
  warnings = 0;
  lines = 0;
  readonly #categories = new Map<Category, number>();
  readonly #launches = new Map<string, number>();

  count(category: Category, amount = 1): void {
    this.references += amount;
    increase(this.#categories, category, amount);
  }

  countLaunch(kernel: string): void {
    this.count('kern');
    increase(this.#launches, kernel, 1);
  }

  add(other: Statistics): void {
    for (const [category, amount] of other.#categories) this.count(category, amount);
    for (const [kernel, amount] of other.#launches) increase(this.#launches, kernel, amount);
    this.warnings += other.warnings;
    this.lines += other.lines;
  }

  /** The report on one file. */
  reportFor(file: string): string {
    const heading = `info: hipify ${file} =====>\n`;
    const isPlain = this.references + this.warnings === 0;
    return isPlain ? heading : `${heading}  info: converted ${this.#summary()}\n`;
  }

  /** The report on all files. */
  total(): string {
    const kernels = [...this.#launches].map(([name, amount]) => ` ${name}(${amount})`);
    return (
      `info: TOTAL-converted ${this.#summary()}\n` +
      `  kernels (${kernels.length} total) :${kernels.join('')}\n`
    );
  }

  #summary(): string {
    const counts = CATEGORIES.map((name) => `${name}:${this.#categories.get(name) ?? 0}`).join(' ');
    return `${this.references} CUDA->HIP refs( ${counts} ) warn:${this.warnings} LOC:${this.lines}`;
  }
}
