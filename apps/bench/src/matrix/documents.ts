// Loose YAML, read into values that remember where they were written.
import { isAlias, isMap, isSeq, type ParsedNode, parseAllDocuments } from 'yaml';
import type { Source } from './includes.js';
import { grouped, limits } from './limits.js';

/** What YAML writes without brackets. */
export type Scalar = string | number | boolean | null;

/** A YAML node. An alias is the very value that it names, so nothing is copied. */
export interface Value {
  data: Scalar | Value[] | Map<string, Value>;
  source: Source;
  offset: number;
  /** How many values it holds, and how deep, with its aliases written out. */
  size: number;
  depth: number;
}

/** Throws an error that names the file and line of a value. */
export function refuse(at: Pick<Value, 'source' | 'offset'>, problem: string): never {
  throw new Error(`${at.source.locate(at.offset)}: ${problem}`);
}

/** A value as a message shows it. */
export function show({ data }: Value): string {
  if (data === null) return 'nothing';
  if (typeof data === 'object') return Array.isArray(data) ? 'a list' : 'a map';
  return typeof data === 'string' ? JSON.stringify(data.slice(0, 80)) : String(data);
}

/** The items of a list, of which an absent or empty value has none. */
export function listOf(value: Value | undefined, what: string): Value[] {
  if (!value || value.data === null) return [];
  if (Array.isArray(value.data)) return value.data;
  return refuse(value, `${what} must be a list, not ${show(value)}`);
}

/** The entries of a map, of which an absent or empty value has none. */
export function mapOf(value: Value | undefined, what: string): Map<string, Value> {
  if (!value || value.data === null) return new Map();
  if (value.data instanceof Map) return value.data;
  return refuse(value, `${what} must be a map, not ${show(value)}`);
}

/** The documents of a source. `anchors` has those known already, and gains the source's. */
export function parseDocuments(source: Source, anchors: Map<string, Value>): Value[] {
  let aliased = 0;

  const entriesOf = (pairs: { key: ParsedNode; value: ParsedNode | null }[], level: number) => {
    const merged: [string, Value][] = [];
    const own: [string, Value][] = [];
    for (const pair of pairs) {
      const key = convert(pair.key, 0, level);
      const value = convert(pair.value, key.offset, level);
      if (key.data !== '<<') {
        own.push([String(key.data), value]);
        continue;
      }
      // Of the maps in one merge, the first wins.
      for (const map of Array.isArray(value.data) ? value.data.toReversed() : [value]) {
        for (const entry of mapOf(map, 'what << merges')) merged.push(entry);
      }
    }
    return new Map([...merged, ...own]);
  };

  const convert = (node: ParsedNode | null, near: number, level: number): Value => {
    const value: Value = { data: null, source, offset: node?.range[0] ?? near, size: 1, depth: 0 };
    if (!node) return value;
    const tooDeep = () => refuse(value, `lists and maps nest over ${limits.depth} deep`);
    if (level > limits.depth) tooDeep();
    if (isAlias(node)) {
      const named = anchors.get(node.source);
      if (!named) refuse(value, `*${node.source} names no anchor defined before it`);
      aliased += named.size;
      if (aliased > limits.aliased) {
        refuse(value, `the aliases stand for over ${grouped(limits.aliased)} values`);
      }
      if (level + named.depth > limits.depth) tooDeep();
      return named;
    }
    if (isSeq(node)) value.data = node.items.map((item) => convert(item, value.offset, level + 1));
    else if (isMap(node)) value.data = entriesOf(node.items, level + 1);
    else value.data = node.value as Scalar;
    if (typeof value.data === 'object') {
      for (const child of value.data?.values() ?? []) {
        value.size += child.size;
        value.depth = Math.max(value.depth, child.depth + 1);
      }
    }
    if (node.anchor) anchors.set(node.anchor, value);
    return value;
  };

  const options = {
    schema: 'core',
    resolveKnownTags: false,
    uniqueKeys: false,
    strict: false,
    prettyErrors: false,
  };
  return parseAllDocuments(source.text, options).map(({ errors, contents }) => {
    const [error] = errors;
    if (error) refuse({ source, offset: error.pos[0] }, `bad YAML: ${error.message}`);
    return convert(contents, 0, 0);
  });
}
