// A kernel's signature: checked against its declaration once, and against its arguments at each launch.
import { badArgument, checkChoice } from '../arguments.js';
import { HipError } from '../errors.js';
import type { DeclaredKernel, DeclaredParameter } from './driver.js';
import {
  isPair,
  naturalType,
  type Packing,
  type ParameterType,
  type TypeRule,
  typeRules,
} from './parameter-types.js';

/** Checks that `value` is a list of types. */
export function checkSignature(fn: string, value: unknown): ParameterType[] {
  const MOST = 4096;
  if (!Array.isArray(value) || value.length > MOST) {
    throw badArgument(fn, 'signature', "a list of types, such as ['i32', 'f32*']", value);
  }
  const known = [...typeRules().keys()];
  return Array.from(value, (type, at) => checkChoice(fn, `signature[${at}]`, type, known));
}

const ruleOf = (type: ParameterType) => typeRules().get(type) as TypeRule;

export function naturalSignature(kernel: DeclaredKernel): ParameterType[] {
  return kernel.parameters.map(naturalType);
}

const KINDS = ['signed', 'unsigned', 'float', 'pointer', 'other'] as const;

/** The kernel, with each parameter of an unknown kind taken to be what the signature says. */
export function completed(kernel: DeclaredKernel, types?: readonly ParameterType[]) {
  const parameters = kernel.parameters.map((parameter, at): DeclaredParameter => {
    if (parameter.kind !== 'unknown') return parameter;
    if (!types) {
      const lack = `the code of ${kernel.name} does not tell the type of parameter ${at + 1}`;
      throw new HipError('invalid_value', `getFunction: ${lack}; give a signature`);
    }
    const type = types[at] ?? 'struct';
    const fits = (kind: (typeof KINDS)[number]) =>
      (kind !== 'pointer' || parameter.bytes === 8) &&
      (kind !== 'signed' || !type.startsWith('u')) &&
      ruleOf(type).matches({ ...parameter, kind });
    return { ...parameter, kind: KINDS.find(fits) ?? 'other' };
  });
  return { ...kernel, parameters };
}

/** How a signature differs from a kernel's declaration, or undefined if it fits. */
export function mismatch(kernel: DeclaredKernel, types: readonly ParameterType[]) {
  const { name, parameters } = kernel;
  const takes = `${name} takes [${naturalSignature(kernel).join(', ')}]`;
  if (types.length !== parameters.length) return `${takes}, got [${types.join(', ')}]`;
  const at = types.findIndex(
    (type, i) => !ruleOf(type).matches(parameters[i] as DeclaredParameter),
  );
  return at < 0 ? undefined : `${takes}, got '${types[at]}' for signature[${at}]`;
}

/** A launch, as `ModuleDriver.launch` takes it. */
export interface PackedLaunch extends Packing {
  shape: Uint32Array;
  bytes: Uint8Array;
}

/** The grid, the block and the bytes of shared memory. */
const SIZES = 7;

/** Writes one kernel's arguments into a buffer, as the kernel lays them out. */
export class ArgumentPacker {
  readonly #name: string;
  readonly #slots: { type: ParameterType; rule: TypeRule; parameter: DeclaredParameter }[];
  // Making buffers would cost more than the rest of a launch, so each launch uses the same.
  readonly #shape: Uint32Array;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;

  constructor(
    { name, parameters, argumentBytes }: DeclaredKernel,
    types: readonly ParameterType[],
  ) {
    this.#name = name;
    this.#slots = parameters.map((parameter, at) => {
      const type = types[at] as ParameterType;
      return { type, rule: ruleOf(type), parameter };
    });
    this.#shape = Uint32Array.of(...Array(SIZES).fill(0), ...parameters.map((p) => p.offset));
    this.#bytes = new Uint8Array(argumentBytes);
    this.#view = new DataView(this.#bytes.buffer);
  }

  /** The result is good until the next call. */
  pack(fn: string, sizes: readonly number[], given: readonly unknown[]): PackedLaunch {
    if (given.length !== this.#slots.length) {
      const types = this.#slots.map(({ type }) => type).join(', ');
      const takes = `${this.#name} takes ${this.#slots.length} arguments [${types}]`;
      throw new HipError('invalid_value', `${fn}: ${takes}, got ${given.length}`);
    }
    // Reading a pair can run the caller's code, which must be over before any address is taken.
    const args = given.map((arg) => (isPair(arg) ? [arg[0], arg[1]] : arg));
    const packed = { shape: this.#shape, bytes: this.#bytes, view: this.#view, hostArrays: [] };
    this.#shape.set(sizes);
    this.#slots.forEach(({ type, rule, parameter }, at) => {
      if (rule.write(args[at], parameter, packed)) return;
      const argument = `argument ${at + 1} (${type}) of ${this.#name}`;
      throw badArgument(fn, argument, rule.expected(parameter), args[at]);
    });
    return packed;
  }
}
