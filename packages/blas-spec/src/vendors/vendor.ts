// What a vendor's BLAS is to us, and how a table entry becomes one of its C functions. Prototypes
// are in the notation of hip-runtime's `Prototype`.

import { typeOf } from '../costs.js';
import type { FlagKind } from '../flags.js';
import { type Parameter, parameters, passing } from '../forms.js';
import type { Form, Precision, Routine } from '../routine.js';

/** An enumerator, and its value. */
export type Constant = readonly [name: string, value: number];

/** A C enum, with its enumerator for each of our spellings. */
export interface CEnum {
  readonly name: string;
  readonly values: Readonly<Record<string, Constant>>;
}

/** One parameter of a C function, after the handle. */
export interface CParameter {
  /** A `list` is a device array of pointers. `null` is an operand that we never pass. */
  readonly role: Parameter['role'] | 'list' | 'null';
  /** The routine's argument that it comes from: for a step or a stride, the operand. */
  readonly name: string;
  /** Its type, where an `index` has 32 bits in the usual function and 64 in the wide one. */
  readonly type: string;
  readonly enumeration?: CEnum;
}

/** The C function that does a routine's work. Its form may be another than the one asked for. */
export interface CCall {
  readonly library: 'rocblas' | 'rocsolver' | 'cublas';
  readonly form: Form;
  /** Its entry points with 32-bit and with 64-bit sizes, of which there is at least one. */
  readonly symbols: { readonly narrow?: string; readonly wide?: string };
  readonly parameters: readonly CParameter[];
}

/** What the statuses of all libraries come to. */
export type Outcome =
  | 'invalid_handle'
  | 'not_implemented'
  | 'invalid_pointer'
  | 'invalid_size'
  | 'invalid_value'
  | 'memory_error'
  | 'internal_error'
  | 'check_numerics_fail';

/** The settings of a handle, each with a function that takes the handle and then its value. */
export type Mode = 'pointerMode' | 'atomicsMode' | 'mathMode';

/** rocBLAS with rocSOLVER, or cuBLAS. */
export interface BlasVendor {
  readonly name: string;
  /** The library that has the handle's functions. */
  readonly library: 'rocblas' | 'cublas';
  readonly handle: Readonly<Record<'create' | 'destroy' | 'setStream', string>>;
  readonly modes: Readonly<Record<Mode, CEnum & { readonly setter: string }>>;
  readonly flags: Readonly<Partial<Record<FlagKind, CEnum>>>;
  readonly types: CEnum;
  /** Any other is an internal error. */
  readonly statuses: readonly (readonly [...Constant, Outcome])[];
  /** Nothing if the vendor lacks the routine. */
  callFor(routine: Routine, precision: Precision, form: Form): CCall | undefined;
}

/** Sizes that have 32 bits in both entry points. */
const ALWAYS_NARROW = ['solutionIndex', 'flags'];

/** A routine's form as C has it, in the table's order. */
export function cParameters(
  { flags, types }: BlasVendor,
  routine: Routine,
  precision: Precision,
  form: Form,
): CParameter[] {
  const isTyped = !routine.arguments.some(({ role }) => role === 'type');
  const element = (argument: { type: string }) => (isTyped ? typeOf(precision, argument) : 'void');
  return parameters(routine, form).map((parameter): CParameter => {
    const { role, name } = parameter;
    switch (parameter.role) {
      case 'flag':
        return ofEnum(role, name, flags[parameter.kind] as CEnum);
      case 'type':
        return ofEnum(role, name, types);
      case 'scalar':
        return { role, name, type: `${element(parameter)}*` };
      case 'operand':
        return passing(parameter, form) === 'batched'
          ? { role: 'list', name, type: isTyped ? `${element(parameter)}**` : 'ptr' }
          : { role, name, type: `${element(parameter)}*` };
      case 'step':
      case 'stride':
        return { role, name: parameter.operand.name, type: role === 'step' ? 'index' : 'long' };
      default:
        return { role, name, type: ALWAYS_NARROW.includes(name) ? 'int' : 'index' };
    }
  });
}

/** A parameter whose type is an enum. */
export function ofEnum(role: CParameter['role'], name: string, enumeration: CEnum): CParameter {
  return { role, name, type: `enum:${enumeration.name}`, enumeration };
}

/** The entry points of a function that has both. An index is returned in the width of its own. */
export function bothWidths(symbol: string, { types }: Precision): CCall['symbols'] {
  return {
    narrow: types.I === 'i64' ? undefined : symbol,
    wide: types.I === 'i32' ? undefined : `${symbol}_64`,
  };
}

/** The prototype of one of a call's entry points, if it has that one. */
export function prototypeOf(call: CCall, width: keyof CCall['symbols']): string | undefined {
  const index = width === 'wide' ? 'long' : 'int';
  const types = call.parameters.map(({ type }) => (type === 'index' ? index : type));
  return call.symbols[width] && `${call.symbols[width]}(${['ptr', ...types].join(', ')})`;
}

/** An enum whose enumerators all start with `prefix`. */
export function cEnum(name: string, prefix: string, values: Record<string, Constant>): CEnum {
  const entries = Object.entries(values).map(([key, [end, value]]) => [key, [prefix + end, value]]);
  return { name, values: Object.fromEntries(entries) };
}
