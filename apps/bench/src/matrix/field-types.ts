// `Datatypes` and `Arguments`: which values each field of a case takes.
import { elementTypes, parseClientType } from '@rocjs/blas-spec';
import type { Case } from '../case/case.js';
import { listOf, mapOf, refuse, type Scalar, show, type Value } from './documents.js';

/** A C type, as far as cases are concerned. */
export interface FieldType {
  /** Completes "M must be ...". */
  expected: string;
  /** A scalar as a case holds it, or null if it is not of this type. */
  convert(data: Scalar): Case[string] | null;
  /** Whether a string such as `1..8` is a range, and not text. */
  numeric: boolean;
}

const notFinite = new Map([
  ['nan', Number.NaN],
  ['-nan', Number.NaN],
  ['inf', Number.POSITIVE_INFINITY],
  ['-inf', Number.NEGATIVE_INFINITY],
]);

const integer: FieldType = {
  expected: 'an integer',
  numeric: true,
  convert(data) {
    if (typeof data === 'boolean') return Number(data);
    return Number.isSafeInteger(data) ? (data as number) + 0 : null;
  },
};

const real: FieldType = {
  expected: 'a number',
  numeric: true,
  convert: (data) =>
    typeof data === 'number' ? data : (notFinite.get(String(data).toLowerCase()) ?? null),
};

const boolean: FieldType = {
  expected: 'true or false',
  numeric: true,
  convert(data) {
    if (/^(true|yes|on|1)$/i.test(String(data))) return true;
    return /^(false|no|off|0)$/i.test(String(data)) ? false : null;
  },
};

const letter: FieldType = {
  expected: 'one letter',
  numeric: false,
  convert: (data) => (typeof data === 'string' && data.length === 1 ? data : null),
};

const text: FieldType = {
  expected: 'text',
  numeric: false,
  convert: (data) => (data === null ? null : String(data)),
};

/** The type of a key that `Arguments` does not list. */
export const anyType: FieldType = {
  expected: 'anything',
  numeric: true,
  convert: (data) => data ?? undefined,
};

/** Keys that mean something to the clients whether or not `Arguments` lists them. */
export const undeclaredTypes = new Map([['stride_scale', real]]);

function cType(name: string): FieldType | undefined {
  if (/^c_char\s*\*\s*\d+$/.test(name)) return text;
  if (name === 'c_char') return letter;
  if (name === 'c_bool') return boolean;
  if (/^c_(float|(long)?double)$/.test(name)) return real;
  return /^c_(u?(int\d*|byte|short|(long)+)|s?size_t)$/.test(name) ? integer : undefined;
}

function enumType(name: string, declaration: Value, aliases: Map<string, string>): FieldType {
  const numbers = new Map<string, number>();
  for (const [member, value] of mapOf(mapOf(declaration, name).get('attr'), 'attr')) {
    if (typeof value.data !== 'number') refuse(value, `${member} must be a number`);
    numbers.set(member, value.data);
  }
  // Of the names of one number, the last is the canonical one.
  const names = new Map([...numbers].map(([member, number]) => [number, member]));
  const bits = name.endsWith('flags') ? [...names.keys()].reduce((a, b) => a | b, 0) : 0;
  const numberOf = (written: string) => {
    const short = parseClientType(written);
    const member = aliases.get(written) ?? (short && elementTypes[short].client[0]);
    return numbers.get(written) ?? numbers.get(member ?? '');
  };
  return {
    expected: `one of ${[...numbers.keys()].join(', ')}`,
    numeric: true,
    convert(data) {
      if (data === -1) return undefined;
      const number = typeof data === 'string' ? numberOf(data) : data;
      if (typeof number !== 'number') return null;
      return names.get(number) ?? (number > 0 && (number & bits) === number ? number : null);
    },
  };
}

/** The type of each field of `Arguments`, in order. */
export function readFieldTypes(datatypes?: Value, fields?: Value): Map<string, FieldType> {
  const entries = (list: Value | undefined, what: string) =>
    listOf(list, what).flatMap((item) => [...mapOf(item, `an entry of ${what}`)]);
  const aliases = new Map<string, string>();
  const declared = new Map<string, FieldType>();
  const find = (name: string) => declared.get(name) ?? cType(name);
  for (const [name, value] of entries(datatypes, 'Datatypes')) {
    const isAlias = typeof value.data === 'string';
    const target = String(value.data);
    const type = isAlias ? find(target) : enumType(name, value, aliases);
    if (type) declared.set(name, type);
    else aliases.set(name, aliases.get(target) ?? target);
  }
  return new Map(
    entries(fields, 'Arguments').map(([field, value]) => {
      const name = String(value.data);
      // An array's field holds one element, unless it is among the lists not to expand.
      const type = find(name) ?? find(name.replace(/\s*\*\s*\d+$/, ''));
      return [field, type ?? refuse(value, `${field} has the unknown type ${show(value)}`)];
    }),
  );
}

/** A scalar as a case holds it. One of the wrong type is refused. */
export function convertScalar(field: string, type: FieldType, value: Value): Case[string] {
  const { data } = value;
  const converted = typeof data === 'object' && data !== null ? null : type.convert(data);
  if (converted === null) refuse(value, `${field} must be ${type.expected}, not ${show(value)}`);
  return converted;
}
