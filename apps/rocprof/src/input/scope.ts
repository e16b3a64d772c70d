// The file that -i names: which counters to collect, for which dispatches, and which calls to trace.
import { interop } from '@rocjs/rocblas';
import { checkAttributes, isXml, parseXml } from './xml.js';

/** What an input file asks for. An empty list of devices, kernels or calls selects them all. */
export interface Scope {
  counters: string[];
  /** Dispatches from the first number up to, but without, the second. */
  range: [number, number];
  devices: number[];
  kernels: string[];
  hipCalls: string[];
  hsaCalls: string[];
}

export function everything(): Scope {
  return {
    counters: [],
    range: [0, Infinity],
    devices: [],
    kernels: [],
    hipCalls: [],
    hsaCalls: [],
  };
}

/** A keyword and its text, from a line or from an attribute. */
interface Entry {
  keyword: string;
  value: string;
  place: string;
}

/** Splits at commas, semicolons and spaces, except those inside a kernel's signature. */
function words(text: string): string[] {
  const found = [''];
  let depth = 0;
  for (const character of text.replaceAll('"', '')) {
    if ('(<'.includes(character)) depth++;
    if (')>'.includes(character) && depth > 0) depth--;
    if (depth === 0 && /[\s,;]/.test(character)) found.push('');
    else found[found.length - 1] += character;
  }
  return found.filter(Boolean);
}

function parseRange(text: string): [number, number] {
  const [, first, colon, last] = /^(\d+)\s*(?:(:)\s*(\d+)?)?$/.exec(text) ?? [];
  if (!first) throw new Error(`range must be like 3:9, 3: or 3, got '${text}'`);
  const begin = Number(first);
  const end = colon ? Number(last ?? Infinity) : begin + 1;
  if (end <= begin) throw new Error(`range ${text} is empty: its end is not included`);
  return [begin, end];
}

function parseDevice(word: string): number {
  if (!/^\d+$/.test(word)) throw new Error(`gpu must be a list of device numbers, got '${word}'`);
  return Number(word);
}

const keywords = new Map<string, (scope: Scope, value: string) => unknown>([
  ['pmc', (scope, value) => scope.counters.push(...words(value))],
  ['range', (scope, value) => value && Object.assign(scope, { range: parseRange(value) })],
  ['gpu', (scope, value) => scope.devices.push(...words(value).map(parseDevice))],
  ['kernel', (scope, value) => scope.kernels.push(...words(value))],
  ['hip', (scope, value) => scope.hipCalls.push(...words(value))],
  ['hsa', (scope, value) => scope.hsaCalls.push(...words(value))],
]);

function textEntries(text: string, file: string): Entry[] {
  const entries: Entry[] = [];
  for (const [index, whole] of text.split('\n').entries()) {
    const line = whole.replace(/(^|\s)#.*/, '').trim();
    if (line === '') continue;
    const place = `${file}:${index + 1}`;
    const [, keyword, value = ''] = /^([a-z_]+)\s*:(?!:)\s*(.*)$/i.exec(line) ?? [];
    const previous = entries.at(-1);
    if (keyword) entries.push({ keyword: keyword.toLowerCase(), value, place });
    else if (previous && !keywords.has(words(line)[0] ?? '')) previous.value += ` ${line}`;
    else throw new Error(`${place}: expected a line like 'pmc: SQ_WAVES', got '${line}'`);
  }
  return entries;
}

const metricAttributes: Readonly<Record<string, string>> = {
  name: 'pmc',
  range: 'range',
  gpu_index: 'gpu',
  kernel: 'kernel',
};

function xmlEntries(text: string, file: string): Entry[] {
  const tags = parseXml(text, file);
  return tags.flatMap((tag): Entry[] => {
    const { name, attributes, parent, place } = tag;
    if (name === 'metric') {
      checkAttributes(tag, Object.keys(metricAttributes));
      return Object.entries(metricAttributes).map(([attribute, keyword]) => ({
        keyword,
        value: attributes[attribute] ?? '',
        place,
      }));
    }
    if (name === 'parameters' && parent?.name === 'trace') {
      checkAttributes(tag, ['list']);
      const keyword = parent.attributes.name?.trim().toLowerCase() ?? '';
      return [{ keyword, value: attributes.list ?? '', place }];
    }
    // Well-formed XML needs one element around the rest.
    if (name === 'trace' || (!parent && tags.some((other) => other.parent === tag))) return [];
    throw new Error(`${place}: expected <metric> or <trace>, got <${name}>`);
  });
}

/** Reads an input file, in text or XML. */
export function readScope(file: string): Scope {
  const text = interop.readText(file);
  const scope = everything();
  for (const { keyword, value, place } of (isXml(text) ? xmlEntries : textEntries)(text, file)) {
    try {
      const apply = keywords.get(keyword);
      if (!apply) {
        const known = [...keywords.keys()].join(', ');
        throw new Error(`'${keyword}' is unavailable; an input file may have ${known}`);
      }
      apply(scope, value.trim());
    } catch (cause) {
      throw new Error(`${place}: ${(cause as Error).message}`, { cause });
    }
  }
  return { ...scope, counters: [...new Set(scope.counters)] };
}
