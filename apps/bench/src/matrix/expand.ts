// From a plan's combinations to cases: known bugs marked, repeats dropped, scans applied.
import type { Case } from '../case/case.js';
import { type Combination, combiner } from './combinations.js';
import { refuse } from './documents.js';
import { type HashSet, hashValue } from './fingerprints.js';
import { impliedLayout, layoutFields } from './implied-layout.js';
import type { Plan } from './plan.js';

type Draft = { -readonly [Key in keyof Case]: Case[Key] };

/** The value of `*c_scan_value`: a field that has it takes the value of `scan`. */
export const scanPlaceholder = -999;

/** Makes cases that share one hidden class: each is a clone of the last, with what differs set. */
function drafter(plan: Plan): (combination: Combination) => Draft {
  const dictionaries = plan.dictionaries.filter(({ paired }) => !paired).map(({ slot }) => slot);
  const slots = plan.slots.filter(
    ({ key, index }) => !dictionaries.includes(index) && !key.endsWith('_function'),
  );
  const current = { ...Object.fromEntries(slots.map(({ key }) => [key, undefined])) } as Draft;
  let previous: Combination = [];
  return (combination) => {
    for (const { key, index } of slots) {
      if (combination[index] !== previous[index]) current[key] = combination[index]?.value;
    }
    previous = combination;
    return { ...current };
  };
}

/** The cases of a plan that are not yet among those `seen`. */
export function* expandPlan(plan: Plan, seen: HashSet): Generator<Case> {
  const combinations = combiner(plan);
  const draft = drafter(plan);
  const compared = plan.slots.filter(({ key }) => plan.types.has(key));
  const isLayout = (key: string) => (layoutFields as readonly string[]).includes(key);
  const layoutSlots = compared.filter(({ key }) => isLayout(key));
  const plainSlots = compared.filter(({ key }) => !isLayout(key)).map(({ index }) => index);
  const category = plan.slots.find(({ key }) => key === 'category');
  const knownBug = hashValue('known_bug', category?.seed);

  for (const test of plan.tests) {
    for (const combination of combinations(test)) {
      const input = draft(combination);
      if (input.function === undefined) refuse(test.written, 'this test has no function');
      const layout: Record<string, number> = impliedLayout(input);
      const bug = plan.knownBugs.find(({ matches }) => matches(input, layout));
      const moved = bug?.platforms === '';
      if (moved) input.category = 'known_bug';
      else if (bug) input.known_bug_platforms = bug.platforms;

      let low = 0;
      let high = 0;
      for (const index of plainSlots) {
        const hash = moved && index === category?.index ? knownBug : combination[index];
        if (hash === undefined) continue;
        low = (low + hash.low) | 0;
        high = (high + hash.high) | 0;
      }
      for (const { key, seed } of layoutSlots) {
        // Adding 0 turns -0 into 0.
        const hash = hashValue((layout[key] as number) + 0, seed);
        low = (low + hash.low) | 0;
        high = (high + hash.high) | 0;
      }
      if (!seen.add(low, high)) continue;

      if (input.scan !== undefined && input.scan !== scanPlaceholder) {
        for (const { key } of compared) {
          if (input[key] === scanPlaceholder) input[key] = input.scan;
        }
      }
      yield input;
    }
  }
}
