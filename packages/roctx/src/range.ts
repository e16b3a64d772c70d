// Ranges that close by themselves.
import { detach, rangePush, rangeStart, rangeStop, unwindTo } from './annotations.js';
import { badArgument } from './errors.js';

// Node has had this symbol since 20.4, under this key.
(Symbol as { dispose: symbol }).dispose ??= Symbol.for('nodejs.dispose');

const AsyncFunction = (async () => {}).constructor;

/** An open range, which `using` closes. */
export interface Range extends Disposable {
  /** As `rangeStart` returns it. */
  readonly id: number;
  /** Closes the range. Does nothing the second time. */
  stop(): void;
}

class OpenRange implements Range {
  readonly id: number;
  #open = true;

  constructor(name: string) {
    this.id = rangeStart(name);
  }

  stop(): void {
    if (this.#open) rangeStop(this.id);
    this.#open = false;
  }

  [Symbol.dispose](): void {
    this.stop();
  }
}

/** The promise is a new one, so that a rejection that nobody handles is still reported. */
function stopWhenSettled(id: number, promise: Promise<unknown>): Promise<unknown> {
  return promise.finally(() => rangeStop(id));
}

/** Opens a range that lasts until it is disposed of. It may span an `await`. */
export function range(name: string): Range;
/** Runs `fn` in a range, which ends when it returns or throws, or when its promise settles. */
export function range<Result>(name: string, fn: () => Result): Result;
export function range(name: string, fn?: () => unknown): unknown {
  if (typeof name !== 'string') throw badArgument('range', 'name', 'a string', name);
  if (fn === undefined) return new OpenRange(name);
  if (typeof fn !== 'function') throw badArgument('range', 'fn', 'a function', fn);
  if (fn instanceof AsyncFunction) {
    return stopWhenSettled(rangeStart(name), fn() as Promise<unknown>);
  }
  const level = rangePush(name);
  try {
    const result = fn();
    return result instanceof Promise ? stopWhenSettled(detach(level), result) : result;
  } finally {
    unwindTo(level);
  }
}
