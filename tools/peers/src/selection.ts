import { classesFor } from './classes.js';
import { type Workload, workloads } from './embeddings/workloads.js';
import { type Problem, resolve } from './problem.js';

/** Each filter that is given must match, by any one of its values. */
export interface Filters {
  class?: string[];
  routine?: string[];
  precision?: string[];
  /** Whole words of a case's name, such as `NN 8x8x8`. */
  case?: string[];
}

/** A problem, and the class in whose mean it counts. */
export interface Selected {
  class: string;
  problem: Problem | Workload;
}

const matchers: Record<keyof Filters, (entry: Selected, wanted: string) => boolean> = {
  class: (entry, wanted) => entry.class === wanted,
  routine: ({ problem }, wanted) =>
    (problem.case.prepacked ? 'linear' : problem.case.routine) === wanted,
  precision: ({ problem }, wanted) => problem.case.precision === wanted,
  case: ({ problem }, wanted) =>
    wanted.split(/\s+/).every((word) => problem.name.split(' ').includes(word)),
};

/** The cases that pass the filters. A value that matches nothing is an error. */
export function select(filters: Filters, seed = 1): Selected[] {
  const all: Selected[] = Object.entries(classesFor(seed)).flatMap(([name, list]) =>
    list.map((source) => ({ class: name, problem: resolve(source) })),
  );
  all.push(...workloads.map((problem) => ({ class: 'embeddings', problem })));
  let selected = all;
  for (const [filter, matches] of Object.entries(matchers)) {
    const values = filters[filter as keyof Filters];
    if (!values) continue;
    const stray = values.find((value) => !all.some((entry) => matches(entry, value)));
    if (stray !== undefined) throw new Error(`no case has --${filter} '${stray}'; see --list`);
    selected = selected.filter((entry) => values.some((value) => matches(entry, value)));
  }
  if (selected.length === 0) throw new Error('no case passes all the filters; see --list');
  // The dice may draw a case that is listed already.
  return [...new Map(selected.map((entry) => [entry.problem.name, entry])).values()];
}
