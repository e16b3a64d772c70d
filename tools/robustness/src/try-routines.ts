// try-routines ENTRY: every function that ENTRY derives from the routine table.
import { deepStrictEqual, ok } from 'node:assert';
import { tableFunctions } from '@rocjs/api/table';
import type { BlasFunction } from '@rocjs/blas-spec';
import { Dice } from './dice.js';
import { corrupt } from './hostile.js';
import { type RoutineCall, validCall } from './routine-call.js';
import { announce, expectTyped, finish, tryFunction } from './trial.js';

const entry = process.argv[2] as string;
const library = await import(entry);

const integerRoles = ['size', 'step', 'stride', 'batchCount'];

function checkAccepted({ list, values }: RoutineCall): void {
  for (const [i, parameter] of list.entries()) {
    const leftOut = values[i] === undefined && 'optional' in parameter;
    if (!integerRoles.includes(parameter.role) || leftOut) continue;
    ok(Number.isSafeInteger(values[i]), `it accepted that ${parameter.name}`);
  }
}

/** Makes a call, and gives all that it computed; or nothing if it was refused. */
function attempt(f: BlasFunction, dice: Dice, fence: number) {
  const call = validCall(f, dice, fence);
  const all = [library.createHandle(), ...call.values];
  const corrupted = corrupt(all, dice);
  const passed = all.flatMap((value) => (ArrayBuffer.isView(value) ? value.buffer : []));
  const mayAlias = corrupted && (f.form === 'batched' || new Set(passed).size < passed.length);
  announce(f.name, all);
  let result: unknown;
  try {
    result = library[f.name](...all);
  } catch (error) {
    expectTyped(error);
    // hipBLAS reports a bad argument in `info`, which may be any Int32Array of the call.
    const reports = f.routine.argumentInfo && mayAlias;
    ok(reports || call.arrays.every((each) => each.isUntouched), 'it threw after writing');
    return undefined;
  }
  checkAccepted({ ...call, values: all.slice(1) });
  for (const { operand, guardsHold, isUntouched } of call.arrays) {
    ok(guardsHold, `it wrote outside ${operand.name}`);
    const isInput = operand.access === 'read' && !corrupted;
    ok(isUntouched || !isInput, `it changed the input ${operand.name}`);
  }
  return [result, ...call.arrays.map(({ contents }) => contents)];
}

/** Two dice that fall alike. */
function twins(dice: Dice): [Dice, Dice] {
  const drawn: number[] = [];
  function* numbers() {
    for (let i = 0; ; i++) {
      drawn[i] ??= dice.below(2 ** 31);
      yield drawn[i] as number;
    }
  }
  return [new Dice(numbers()), new Dice(numbers())];
}

for (const f of tableFunctions[entry] ?? []) {
  await tryFunction(f.name, 12, (dice) => {
    const [first, second] = twins(dice);
    const outcome = attempt(f, first, 0xff);
    if (outcome) deepStrictEqual(attempt(f, second, 0x41), outcome, 'it read outside its operands');
    return outcome !== undefined;
  });
}
finish();
