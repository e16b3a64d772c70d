import type { Case } from '../case/case.js';
import { builtInFile, type LibraryName } from './common/index.js';
import { mapOf, parseDocuments, refuse, type Value } from './documents.js';
import { expandPlan } from './expand.js';
import { HashSet } from './fingerprints.js';
import { expandIncludes, findInclude, openFile, type TextFile } from './includes.js';
import { grouped, limits } from './limits.js';
import { type Plan, planDocument } from './plan.js';

/** How to read a test matrix. */
export interface ReadOptions {
  /** Whose fields, defaults and anchors a file has when it includes none. */
  library: LibraryName;
  /** The folders of `-I`. */
  includeDirs?: string[];
}

function planFile(root: TextFile, { library, includeDirs = [] }: ReadOptions): Plan[] {
  const anchors = new Map<string, Value>();
  const parse = (file: TextFile) => parseDocuments(expandIncludes(file, includeDirs), anchors);
  const sections = (file?: TextFile) => mapOf(file && parse(file).at(-1), 'a template');
  const common = sections(builtInFile(`${library}_common.yaml`));
  let template: Map<string, Value> | undefined;
  return parse(root).map((document) => {
    if (!Array.isArray(document.data)) return planDocument(mapOf(document, 'a matrix'), common);
    template ??= sections(findInclude(`${library}_template.yaml`, root, includeDirs));
    return planDocument(new Map([['Tests', document]]), new Map([...common, ...template]));
  });
}

function checkSize(plans: Plan[]): void {
  let total = 0;
  for (const { tests, defaults } of plans) {
    for (const { written, fields } of tests) {
      total += defaults.count * fields.count;
      if (total <= limits.combinations) continue;
      refuse(written, `with this test there are over ${grouped(limits.combinations)} combinations`);
    }
  }
}

/**
 * The distinct cases of a test matrix or profile log, in upstream's order. The file is read and
 * checked now; its cases are made as they are asked for, anew in each iteration.
 */
export function readCases(file: string, options: ReadOptions): Iterable<Case> {
  const plans = planFile(openFile(file), options);
  checkSize(plans);
  return {
    *[Symbol.iterator]() {
      const seen = new HashSet();
      for (const plan of plans) yield* expandPlan(plan, seen);
    },
  };
}
