// The lines of the three logs. Calls are logged before they are checked, so a value may be anything.
import {
  clientField,
  clientFlag,
  clientFunction,
  cName,
  type ElementType,
  elementTypes,
  type Flag,
  flagKinds,
  operandsOf,
  type Parameter,
  typeFieldsOf,
  typeOf,
} from '@rocjs/blas-spec';
import { interop } from '@rocjs/hip-runtime';
import { same } from '../call/requirements.js';
import type { AtomicsMode } from '../modes.js';
import type { ObservedCall } from './observed-call.js';

/** A number or a plain word. Nothing else is written, so a line is safe in a shell and in YAML. */
function word(value: unknown): string {
  if (typeof value === 'number') return String(value);
  return typeof value === 'string' && /^\w+$/.test(value) ? value : 'invalid';
}

function typeWord(type: unknown): string {
  const known = typeof type === 'string' && Object.hasOwn(elementTypes, type);
  return known ? elementTypes[type as ElementType].client[0] : word(type);
}

/** The clients take a letter or a type's name as it is, and another word as its number in C. */
function flagWord({ kind }: Flag, value: unknown): string {
  if (kind === 'compositeType') return word(value);
  const index = (flagKinds[kind].values as readonly unknown[]).indexOf(value);
  return word(index >= 0 && String(value).length > 1 ? index : value);
}

function traceValue({ role }: Parameter, value: unknown): string {
  if (role === 'type') return typeWord(value);
  if (role === 'scalar' && Array.isArray(value)) return `(${value.map(word).join(':')})`;
  if (role !== 'scalar' && role !== 'operand') return word(value);
  if (value === null || value === undefined) return role === 'scalar' ? 'nan' : '0';
  const first = Array.isArray(value) ? value[0] : value;
  const address = interop.deviceArrayInfo(first)?.address ?? -1;
  if (address >= 0) return `0x${address.toString(16)}`;
  return ArrayBuffer.isView(first) ? 'host' : word(first);
}

/** The C name and every argument: device memory by its address, a TypedArray as `host`. */
export function traceLine({ f, parameters, values }: ObservedCall, atomics: AtomicsMode): string {
  const cells = parameters.map((parameter) => traceValue(parameter, values[parameter.name]));
  return [cName(f), ...cells, `atomics_${atomics}`].join(',');
}

/** The call as the fields of a client's case. A scalar in device memory has none. */
function fieldsOf(call: ObservedCall, scalar: (part: number) => number): [string, string][] {
  return call.parameters.flatMap((parameter): [string, string][] => {
    const [field, value] = [clientField(parameter), call.values[parameter.name]];
    if (parameter.role === 'operand' || value === undefined) return [];
    if (parameter.role === 'type') return [[field, typeWord(value)]];
    if (parameter.role === 'flag') return [[field, flagWord(parameter, value)]];
    if (parameter.role !== 'scalar') return [[field, word(value)]];
    const parts: unknown[] = Array.isArray(value) ? value : [value];
    return parts.flatMap((part, index) =>
      Number.isFinite(part) ? [[index ? `${field}i` : field, word(scalar(part as number))]] : [],
    );
  });
}

/** Whether an output that may replace an input does not. The clients assume that it does. */
function isOutOfPlace({ f, values }: ObservedCall): boolean {
  return operandsOf(f.routine).some(
    ({ name, inPlaceOf }) => inPlaceOf && !same(values[name], values[inPlaceOf]),
  );
}

/** A command that makes the same call. */
export function benchLine(call: ObservedCall, atomics: AtomicsMode): string {
  const { routine, precision, form, typeNames } = call.f;
  const types = (typeNames.length > 0 ? [] : typeFieldsOf(routine)).map(([field, type], index) => {
    return `${index ? clientFlag(field) : '-r'} ${typeWord(typeOf(precision, { type }))}`;
  });
  return [
    `npx rocblas-bench -f ${clientFunction(routine, form)}`,
    ...types,
    ...fieldsOf(call, (part) => part).map(([field, value]) => `${clientFlag(field)} ${value}`),
    ...(isOutOfPlace(call) ? ['--outofplace'] : []),
    ...(atomics === 'allowed' ? [] : ['--atomics_not_allowed']),
  ].join(' ');
}

/** What sets a call's speed, as YAML pairs. A scalar other than 0, 1 and -1 counts as 2. */
export function profileKey(call: ObservedCall, atomics: AtomicsMode): string {
  const fields = fieldsOf(call, (part) => ([0, 1, -1].includes(part) ? part : 2));
  const pairs = fields.map(([field, value]) => {
    return `${field}: ${Number.isNaN(Number(value)) ? `"${value}"` : value}`;
  });
  if (isOutOfPlace(call)) pairs.push('outofplace: true');
  return [
    `rocblas_function: "${cName(call.f)}"`,
    `atomics_mode: atomics_${atomics}`,
    ...pairs,
  ].join(', ');
}
