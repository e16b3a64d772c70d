// Times one call, inside the library's own process.
import type { Call } from './library.js';
import { allocateOperand, type Numbers, type Operands } from './operands.js';
import type { Problem } from './problem.js';

/** The least time in one stretch of calls, which makes the clock's own cost vanish. */
const stretchSeconds = 0.001;

/** Spare copies of consumed operands stay small enough for the first-level cache. */
const spareBytes = 16 << 10;

/** A consumed operand: its places among the arguments, its input values, and a copy for each call. */
interface Supply {
  positions: number[];
  input: Numbers;
  copies: Numbers[];
}

type Loop = (target: Call['target'], args: unknown[], count: number) => void;

/**
 * Spreading an argument list costs as much as a tiny product, so the loop is compiled with each
 * argument in a local. They are not literals, lest the compiler fold our argument checks away.
 */
function compileLoop(name: string, arity: number, supplies: Supply[]): Loop {
  const locals = Array.from({ length: arity }, (_, i) => `a${i}`);
  const passed = locals.map((local, i) =>
    supplies.some(({ positions }) => positions.includes(i)) ? `${local}[i]` : local,
  );
  // The name makes the source unique, and so keeps V8 from sharing type feedback between cases.
  const body = `// ${name}
    const [${locals}] = args;
    for (let i = 0; i < count; i++) target(${passed});`;
  return new Function('target', 'args', 'count', body) as Loop;
}

function suppliesFor(problem: Problem, operands: Operands, call: Call): Supply[] {
  const inputs = problem.consumed.map((operand) => ({
    operand,
    array: operands[operand.name] as Numbers,
  }));
  const bytes = inputs.reduce((sum, { array }) => sum + array.byteLength, 0);
  const length = Math.max(1, Math.floor(spareBytes / bytes));
  return inputs.map(({ operand, array }) => ({
    positions: call.args.flatMap((arg, position) => (arg === array ? position : [])),
    input: array.slice(),
    copies: Array.from({ length }, () => allocateOperand(problem, operand)),
  }));
}

/**
 * Gives a function that repeats a call for at least so many seconds, and returns the seconds a call
 * took. Each call sees the values that its consumed operands have now; restoring them is not timed.
 */
export function createStopwatch(problem: Problem, operands: Operands, call: Call) {
  const supplies = suppliesFor(problem, operands, call);
  const loop = compileLoop(problem.name, call.args.length, supplies);
  const args = [...call.args];
  for (const { positions, copies } of supplies) {
    for (const position of positions) args[position] = copies;
  }
  const maxCount = supplies[0]?.copies.length ?? Number.POSITIVE_INFINITY;
  let count = 1;

  return (seconds: number): number => {
    let elapsed = 0;
    let calls = 0;
    do {
      for (const { input, copies } of supplies) for (const copy of copies) copy.set(input);
      const start = performance.now();
      loop(call.target, args, count);
      const stretch = (performance.now() - start) / 1000;
      elapsed += stretch;
      calls += count;
      if (stretch < stretchSeconds) count = Math.min(2 * count, maxCount);
    } while (elapsed < seconds);
    return elapsed / calls;
  };
}
