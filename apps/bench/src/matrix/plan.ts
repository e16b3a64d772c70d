// A document's tests, checked and put in the form that expands quickly: every key has a numbered
// slot, and every scalar is converted and hashed once.
import type { Case } from '../case/case.js';
import { listOf, mapOf, refuse, show, type Value } from './documents.js';
import {
  anyType,
  convertScalar,
  type FieldType,
  readFieldTypes,
  undeclaredTypes,
} from './field-types.js';
import { type Hash, hashValue } from './fingerprints.js';
import { type KnownBug, readKnownBugs } from './known-bugs.js';
import { grouped, limits } from './limits.js';
import { loggedFunction, withoutPrefix } from './logged-functions.js';

/** A key of a test, and its place in a partly expanded one. */
export interface Slot {
  key: string;
  index: number;
  type: FieldType;
  /** The hash of the key. */
  seed: Hash;
}

/** One value, with its share of a case's fingerprint. */
export interface Constant extends Hash {
  kind: 'constant';
  count: 1;
  value: Case[string];
}

/** Alternatives: the items of a list, the values of a range, or the entries of a paired key. */
export interface Choice {
  kind: 'choice';
  count: number;
  length: number;
  at(index: number): Cell;
}

/** Fields that replace those of the test. */
export interface Fields {
  kind: 'fields';
  count: number;
  entries: [slot: number, cell: Cell][];
}

/** What a slot holds. `count` is the most combinations that it can give. */
export type Cell = Constant | Choice | Fields;

/** A document, ready to expand. */
export interface Plan {
  slots: Slot[];
  /** The fields of `Arguments`. */
  types: Map<string, FieldType>;
  /** The slots of `Dictionary lists to expand`, in order. */
  dictionaries: { slot: number; paired: boolean }[];
  /** The slots of `grouped_gemm` and `group_sizes`, in a library that has groups. */
  group: { enabledBy: Slot; sizes: Slot } | undefined;
  defaults: Fields;
  tests: { written: Value; fields: Fields }[];
  knownBugs: KnownBug[];
}

/** A choice that a paired key makes as soon as it is its turn, unlike a list of such maps. */
interface Pairs extends Choice {
  paired: true;
}

const rangePattern = /^\s*(-?\d+)\s*\.\.\s*(-?\d+)\s*(?:\.\.\s*(-?\d+)\s*)?$/;
const loggedKey = /^(rocblas|hipblas|hipblaslt)_function$/;

/** A value of a slot. */
export function constant(slot: Slot, value: Case[string]): Constant {
  const { low, high } = hashValue(value, slot.seed);
  return { kind: 'constant', count: 1, value, low, high };
}

function choice(items: Cell[]): Choice {
  const count = items.reduce((sum, item) => sum + item.count, 0);
  return { kind: 'choice', count, length: items.length, at: (index) => items[index] as Cell };
}

function fields(entries: Fields['entries']): Fields {
  const count = entries.reduce((product, [, cell]) => product * Math.max(1, cell.count), 1);
  return { kind: 'fields', count, entries };
}

function range(slot: Slot, value: Value, match: RegExpExecArray): Choice {
  const [first, last, step] = [Number(match[1]), Number(match[2]), Number(match[3] ?? 1)];
  const length = Math.floor((last - first) / step) + 1;
  const bad = (problem: string) => refuse(value, `${slot.key}: the range ${match[0]} ${problem}`);
  if (![first, last, step].every(Number.isSafeInteger)) bad('passes 2^53');
  if (step === 0) bad('has a step of 0');
  if (length < 1) bad('is empty');
  if (length > limits.range) bad(`has over ${grouped(limits.range)} values`);
  const convert = (index: number) =>
    convertScalar(slot.key, slot.type, { ...value, data: first + index * step });
  for (let index = 0; index < Math.min(length, 256); index++) convert(index);
  return { kind: 'choice', count: length, length, at: (index) => constant(slot, convert(index)) };
}

class Planner {
  readonly slots = new Map<string, Slot>();
  readonly dictionaries: Plan['dictionaries'] = [];
  readonly #types: Map<string, FieldType>;
  readonly #dictionaryKeys = new Set<string>();
  /** For `function: precision`, the key that takes each function's value. */
  readonly #partners = new Map<string, string>();
  readonly #unexpanded: Set<unknown>;
  readonly #functions: Map<string, Value>;
  readonly #templateFunctions: Map<string, Value>;
  readonly #cells = new Map<Slot, Map<Value, Cell>>();

  constructor(types: Map<string, FieldType>, own: Map<string, Value>, base: Map<string, Value>) {
    const list = (key: string) => listOf(own.get(key) ?? base.get(key), key);
    this.#types = types;
    this.#unexpanded = new Set(list('Lists to not expand').map(({ data }) => data));
    this.#functions = mapOf(own.get('Functions'), 'Functions');
    this.#templateFunctions = mapOf(base.get('Functions'), 'Functions');
    for (const key of types.keys()) this.slot(key);
    for (const { data } of list('Dictionary lists to expand')) {
      const paired = data instanceof Map;
      const [key, partner] = paired ? ([...data][0] ?? ['']) : [String(data)];
      if (partner) this.#partners.set(key, String(partner.data));
      else this.#dictionaryKeys.add(key);
      this.dictionaries.push({ slot: this.slot(key).index, paired });
    }
  }

  slot(key: string): Slot {
    let slot = this.slots.get(key);
    if (!slot) {
      const type = this.#types.get(key) ?? undeclaredTypes.get(key) ?? anyType;
      slot = { key, index: this.slots.size, type, seed: hashValue(key) };
      this.slots.set(key, slot);
    }
    return slot;
  }

  fields(entries: Iterable<[string, Value]>): Fields {
    return fields(
      [...entries].map(([key, value]) => {
        const slot = this.slot(key);
        return [slot.index, this.#cell(slot, value)];
      }),
    );
  }

  /** What an alias names is planned once. */
  #cell(slot: Slot, value: Value): Cell {
    if (value.size === 1) return this.#plan(slot, value);
    const known = this.#cells.get(slot) ?? new Map<Value, Cell>();
    const cell = known.get(value) ?? this.#plan(slot, value);
    this.#cells.set(slot, known.set(value, cell));
    return cell;
  }

  #plan(slot: Slot, value: Value): Cell {
    const { key, type } = slot;
    const { data } = value;
    if (Array.isArray(data)) {
      if (this.#unexpanded.has(key)) {
        return constant(slot, data.map((item) => convertScalar(key, type, item)).join());
      }
      const items = data.map((item) => this.#cell(slot, item));
      return items.length === 1 && items[0]?.kind === 'constant' ? items[0] : choice(items);
    }
    if (this.#dictionaryKeys.has(key)) {
      if (data instanceof Map || data === null) return this.fields(data ?? []);
      refuse(value, `${key} must be a map or a list of maps, not ${show(value)}`);
    }
    if (data instanceof Map) {
      const partner = this.#partners.get(key);
      if (partner) return this.#pairs(key, partner, data);
      if (type === anyType) return constant(slot, undefined);
    }
    if (loggedKey.test(key)) return this.#logged(value);
    const match = type.numeric && typeof data === 'string' && rangePattern.exec(data);
    return match ? range(slot, value, match) : constant(slot, convertScalar(key, type, value));
  }

  #pairs(key: string, partner: string, map: Map<string, Value>): Pairs {
    const items = [...map.keys()].sort().map((name) => {
      const value = map.get(name) as Value;
      return this.fields([
        [key, { ...value, data: name, size: 1 }],
        [partner, value],
      ]);
    });
    return { ...choice(items), paired: true };
  }

  #logged(value: Value): Fields {
    const name = value.data;
    if (typeof name !== 'string') refuse(value, `a function has a name, not ${show(value)}`);
    const derived = loggedFunction(name);
    const listed =
      this.#functions.get(name) ?? (derived ? undefined : this.#templateFunctions.get(name));
    if (listed) {
      const entries = [...mapOf(listed, `${name} in Functions`)];
      return this.fields(entries.filter(([key]) => !loggedKey.test(key)));
    }
    const entries = Object.entries(derived ?? { function: withoutPrefix(name) });
    return this.fields(entries.map(([key, data]) => [key, { ...value, data }]));
  }
}

/** Plans a document. The sections that it lacks are those of `base`. */
export function planDocument(own: Map<string, Value>, base: Map<string, Value>): Plan {
  const section = (key: string) => own.get(key) ?? base.get(key);
  const types = readFieldTypes(section('Datatypes'), section('Arguments'));
  const hasGroups = types.has('grouped_gemm');
  if (hasGroups) types.set('group_sizes', anyType);
  const planner = new Planner(types, own, base);
  const usual = [...mapOf(base.get('Defaults'), 'Defaults')].filter(([key]) => types.has(key));
  const defaults = planner.fields(new Map([...usual, ...mapOf(own.get('Defaults'), 'Defaults')]));
  const tests = listOf(own.get('Tests'), 'Tests').map((written) => ({
    written,
    fields: planner.fields(mapOf(written, 'a test')),
  }));
  return {
    slots: [...planner.slots.values()],
    types,
    dictionaries: planner.dictionaries,
    group: hasGroups
      ? { enabledBy: planner.slot('grouped_gemm'), sizes: planner.slot('group_sizes') }
      : undefined,
    defaults,
    tests,
    knownBugs: readKnownBugs(section('Known bugs'), types),
  };
}
