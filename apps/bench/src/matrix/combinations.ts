// The Cartesian product of a test, depth first and in upstream's order.
import { refuse } from './documents.js';
import { limits } from './limits.js';
import { type Cell, type Choice, type Constant, constant, type Fields, type Plan } from './plan.js';

type State = (Cell | undefined)[];
type Test = Plan['tests'][number];

/** A fully expanded test: the value of each slot that has one. */
export type Combination = readonly (Constant | undefined)[];

function apply(state: State, { entries }: Fields): void {
  for (const [slot, cell] of entries) state[slot] = cell;
}

/** Expands a state, a slot at a time. `nextSlot` says which, or -1 when none is left. */
function* product(start: State, nextSlot: (state: State) => number): Generator<State> {
  const open: { state: State; slot: number; choice: Choice; taken: number }[] = [];
  let state = start.slice();
  for (;;) {
    const slot = nextSlot(state);
    const cell = slot < 0 ? undefined : state[slot];
    if (cell?.kind === 'fields') {
      state[slot] = undefined;
      apply(state, cell);
      continue;
    }
    if (cell) open.push({ state, slot, choice: cell as Choice, taken: 0 });
    else yield state;
    let top = open.at(-1);
    for (; top && top.taken === top.choice.length; top = open.at(-1)) open.pop();
    if (!top) return;
    state = top.state.slice();
    state[top.slot] = top.choice.at(top.taken++);
  }
}

/** The order of expansion: dictionary lists, then sorted keys, and never the keys `held`. */
function order(plan: Plan, held: string[] = []): (state: State) => number {
  const sorted = plan.slots
    .filter(({ key }) => !held.includes(key))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ index }) => index);
  const dictionaries = plan.dictionaries.filter(({ slot }) => sorted.includes(slot));
  return (state) => {
    for (const { slot, paired } of dictionaries) {
      const cell = state[slot];
      if (cell && (!paired || 'paired' in cell || cell.kind === 'fields')) return slot;
    }
    for (const slot of sorted) {
      const cell = state[slot];
      if (cell !== undefined && cell.kind !== 'constant') return slot;
    }
    return -1;
  };
}

/**
 * With hipBLASLt's `grouped_gemm`, a test's sizes are not alternatives but one group of problems.
 * The case has the first one's sizes, and all of them in `group_sizes`.
 */
function groupingExpander(plan: Plan, group: NonNullable<Plan['group']>) {
  const sizes = ['M', 'N', 'K'];
  const sizeSlots = sizes.map((size) => plan.slots.findIndex(({ key }) => key === size));
  const usual = order(plan);
  const withoutSizes = order(plan, [...sizes, 'matrix_size']);
  const isGroup = (state: State) => {
    const cell = state[group.enabledBy.index];
    return cell !== undefined && (cell.kind !== 'constant' || Boolean(cell.value));
  };
  const gather = (state: State, test: Test) => {
    const members: Combination[] = [];
    for (const member of product(state, usual)) {
      if (members.push(member as Combination) <= limits.group) continue;
      refuse(test.written, `a group has over ${limits.group} problems`);
    }
    const listed = members.map((each) => sizeSlots.map((slot) => each[slot]?.value).join('x'));
    return members[0]?.with(group.sizes.index, constant(group.sizes, listed.join()));
  };
  return function* (start: State, test: Test) {
    for (const state of product(start, (each) => (isGroup(each) ? withoutSizes : usual)(each))) {
      const combination = isGroup(state) ? gather(state, test) : state;
      if (combination) yield combination;
    }
  };
}

/** Makes the function that expands each test of a plan. */
export function combiner(plan: Plan): (test: Test) => Iterable<Combination> {
  const usual = order(plan);
  const grouping = plan.group && groupingExpander(plan, plan.group);
  return (test) => {
    const start: State = plan.slots.map(() => undefined);
    apply(start, plan.defaults);
    apply(start, test.fields);
    return (grouping?.(start, test) ?? product(start, usual)) as Iterable<Combination>;
  };
}
