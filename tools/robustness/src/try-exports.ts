// try-exports ENTRY SHAPES: every function, constructor and method that ENTRY declares.
import { readFileSync } from 'node:fs';
import * as hip from '@rocjs/hip-runtime';
import type { Dice } from './dice.js';
import { endCaptures, hints, leftOut } from './hints.js';
import { corrupt } from './hostile.js';
import type { Callable } from './shapes.js';
import { announce, expectTyped, finish, tryFunction } from './trial.js';
import { World } from './world.js';

const [entry, file] = process.argv.slice(2) as [string, string];
const modules: Record<string, Record<string, unknown>> = {
  [entry]: await import(entry),
  '@rocjs/hip-runtime': hip,
};

/** A class may be exported as a type alone. */
const exists = ({ entry, name, style }: Callable) =>
  entry in modules && (style !== 'constructor' || name in (modules[entry] ?? {}));
const all = (JSON.parse(readFileSync(file, 'utf8')) as Callable[]).filter(
  (each) => exists(each) && !Object.hasOwn(leftOut, each.name),
);
const own = all.filter((each) => each.entry === entry);
const world = new World(all, modules, hints);

/** Calls that take the same kind of object first, which may prepare it or spoil it. */
function relativesOf({ parameters }: Callable): Callable[] {
  const first = JSON.stringify(parameters[0]);
  return own.filter((each) => JSON.stringify(each.parameters[0]) === first);
}

async function property(
  overloads: Callable[],
  relatives: Callable[],
  dice: Dice,
): Promise<boolean> {
  if (dice.oneIn(3)) endCaptures();
  if (dice.oneIn(8)) world.forget(dice.pick([1, 2, 4, 4, 8]));
  world.stir(dice.pick(dice.oneIn(2) ? own : relatives), dice);
  const callable = dice.pick(overloads);
  const values = callable.parameters.map((shape) => world.draw(shape, dice));
  const self = values.splice(0, callable.style === 'method' ? 1 : 0);
  if (self.includes(undefined)) return false;
  corrupt(values, dice);
  try {
    await world.call(callable, [...self, ...values]);
    return true;
  } catch (error) {
    expectTyped(error);
    return false;
  }
}

// A process has one world, which comes too late for the call that first asks for it.
const joined = entry === '@rocjs/collectives' && (await (await import(entry)).init());
hints.makers['collectives:World'] = () => joined;

for (const name of new Set(own.map((each) => each.name))) {
  const overloads = own.filter((each) => each.name === name);
  const relatives = relativesOf(overloads[0] as Callable);
  await tryFunction(name, 40, (dice) => property(overloads, relatives, dice));
  announce(`clearing up after ${name}`, []);
  endCaptures();
  hip.deviceReset();
}
finish();
