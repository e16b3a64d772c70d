// The Cartesian product of a test, depth first and in upstream's order.
import type { Cell, Choice, Constant, Fields, Plan } from './plan.js';

type State = (Cell | undefined)[];

/** A fully expanded test: the value of each slot that has one. */
export type Combination = readonly (Constant | undefined)[];

function apply(state: State, { entries }: Fields): void {
  for (const [slot, cell] of entries) state[slot] = cell;
}

/** Makes the function that expands each test of a plan. */
export function combiner(plan: Plan): (test: Fields) => Generator<Combination> {
  const sorted = plan.slots.toSorted((a, b) => (a.key < b.key ? -1 : 1)).map(({ index }) => index);

  /** The slot to expand next, or -1. */
  const nextSlot = (state: State): number => {
    for (const { slot, paired } of plan.dictionaries) {
      const cell = state[slot];
      if (cell && (!paired || 'paired' in cell || cell.kind === 'fields')) return slot;
    }
    for (const slot of sorted) {
      const cell = state[slot];
      if (cell !== undefined && cell.kind !== 'constant') return slot;
    }
    return -1;
  };

  return function* (test) {
    const open: { state: State; slot: number; choice: Choice; taken: number }[] = [];
    let state: State = plan.slots.map(() => undefined);
    apply(state, plan.defaults);
    apply(state, test);
    for (;;) {
      const slot = nextSlot(state);
      const cell = slot < 0 ? undefined : state[slot];
      if (cell?.kind === 'fields') {
        state[slot] = undefined;
        apply(state, cell);
        continue;
      }
      if (cell) open.push({ state, slot, choice: cell as Choice, taken: 0 });
      else yield state as Combination;
      let top = open.at(-1);
      for (; top && top.taken === top.choice.length; top = open.at(-1)) open.pop();
      if (!top) return;
      state = top.state.slice();
      state[top.slot] = top.choice.at(top.taken++);
    }
  };
}
