// The operations of each domain, by name and by code.
import { functionsOf, routines, solverRoutines } from '@rocjs/blas-spec';
import { addon } from './addon.js';
import { domainCode } from './arguments.js';
import { badArgument } from './errors.js';
import { annotationNames, operationKinds } from './format/decoder.js';
import type { Domain } from './records.js';

/** What hipblaslt's addon runs. */
const LT_FUNCTIONS = ['matmul', 'groupedGemm', 'matrixTransform', 'linear', 'packLayer'];
const LT_TENSOR_FUNCTIONS = ['attention', 'softmax', 'layerNorm', 'amax', 'amaxWithScale'];

function blasFunctionNames(): string[] {
  const functions = [...routines, ...solverRoutines].flatMap(functionsOf);
  return [...functions.map(({ name }) => name), ...LT_FUNCTIONS, ...LT_TENSOR_FUNCTIONS];
}

/** The HIP functions that can be traced. */
export function hipFunctionNames(): string[] {
  return addon().hipFunctions();
}

const listers: Record<Domain, () => readonly string[]> = {
  hip_api: hipFunctionNames,
  hip_ops: () => operationKinds,
  roctx: () => annotationNames,
  blas: blasFunctionNames,
};

const listed: Partial<Record<Domain, readonly string[]>> = {};

function namesOf(fn: string, domain: Domain): readonly string[] {
  domainCode(fn, domain);
  listed[domain] ??= listers[domain]();
  return listed[domain];
}

/** The names of a domain's operations, such as `hipMalloc`, `kernel`, `roctxMark` or `sgemm`. */
export function opNames(domain: Domain): string[] {
  return [...namesOf('opNames', domain)];
}

/** An operation of a domain: its name, or the number that `opCode` gives. */
export type Op = string | number;

/** The name of an operation, which must be one of the domain's. */
export function nameOf(fn: string, domain: Domain, op: Op): string {
  const names = namesOf(fn, domain);
  const name = typeof op === 'number' ? names[op] : op;
  if (name !== undefined && names.includes(name)) return name;
  throw badArgument(fn, 'op', `be one of opNames('${domain}'), such as '${names[0]}'`, op);
}

/** The name of the operation that has a code. */
export function opString(domain: Domain, op: number): string {
  return nameOf('opString', domain, op);
}

/** The code of the operation that has a name. */
export function opCode(domain: Domain, name: string): number {
  return namesOf('opCode', domain).indexOf(nameOf('opCode', domain, name));
}

/** How native code knows an operation. It numbers BLAS functions as it meets them. */
export function nativeCode(domain: Domain, name: string): number {
  return domain === 'blas' ? addon().blasFunction(name) : opCode(domain, name);
}
