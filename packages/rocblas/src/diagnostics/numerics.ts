// ROCBLAS_CHECK_NUMERICS: looks at the elements that a call reads and writes, and no others.
import {
  type ElementType,
  elementTypes,
  evaluate,
  extent,
  geometry,
  type Operand,
  operandsOf,
  passing,
  type Scope,
  typeOf,
} from '@rocjs/blas-spec';
import { type DeviceArray, type HostArray, interop, memcpy } from '@rocjs/hip-runtime';
import { allocateHost, numbersIn } from '../call/numbers.js';
import { RocblasError } from '../errors.js';
import { standardError } from './log-file.js';
import { type ObservedCall, scalarValue } from './observed-call.js';

const modeBits = { info: 1, warn: 2, fail: 4 };

interface Census {
  NaN: number;
  Inf: number;
  denormal: number;
  zero: number;
}

/** `count` elements of an operand from `start` on, where the host can read them. */
function onHost(type: ElementType, array: unknown, start: number, count: number): HostArray {
  const lanes = elementTypes[type].complex ? 2 : 1;
  if (ArrayBuffer.isView(array)) {
    return (array as HostArray).subarray(start * lanes, (start + count) * lanes);
  }
  const copy = allocateHost(type, count);
  memcpy(copy, (array as DeviceArray).subarray(start, start + count));
  return copy;
}

/** The call's values, with scalars fetched from the device: they decide what is read. */
function scopeOf({ f, parameters, values }: ObservedCall): Scope {
  const scope = { ...values };
  for (const scalar of parameters.filter((parameter) => parameter.role === 'scalar')) {
    if (!interop.deviceArrayInfo(values[scalar.name])) continue;
    const type = typeOf(f.precision, scalar);
    scope[scalar.name] = scalarValue(type, onHost(type, values[scalar.name], 0, 1));
  }
  return scope;
}

function takeCensus({ f }: ObservedCall, operand: Operand, scope: Scope): Census {
  const type = typeOf(f.precision, operand);
  const { complex, leastNormal } = elementTypes[type];
  const lanes = complex ? 2 : 1;
  const { columns, firstRow, endRow, origin, rowStep } = geometry(operand, scope);
  const hermitian = operand.structure?.mirror === 'hermitian';
  const size = evaluate(extent(operand), scope);
  const passed = passing(operand, f.form);
  const stride = {
    plain: 0,
    batched: 0,
    consecutive: size,
    strided: Number(scope[operand.stride]),
  };

  const census = { NaN: 0, Inf: 0, denormal: 0, zero: 0 };
  for (let member = 0; size > 0 && member < Number(scope.batchCount ?? 1); member++) {
    const whole = scope[operand.name];
    const array = passed === 'batched' ? (whole as unknown[])[member] : whole;
    const numbers = numbersIn(type, onHost(type, array, member * stride[passed], size));
    for (let j = 0; j < columns; j++) {
      for (let i = firstRow(j); i < endRow(j); i++) {
        for (let lane = 0; lane < (hermitian && i === j ? 1 : lanes); lane++) {
          const value = Math.abs(numbers[(origin(j) + i * rowStep) * lanes + lane] as number);
          if (Number.isNaN(value)) census.NaN++;
          else if (value === Infinity) census.Inf++;
          else if (value === 0) census.zero++;
          else if (value < leastNormal) census.denormal++;
        }
      }
    }
  }
  return census;
}

/** Checks the inputs before a valid call, or the outputs after it. Its stream must be idle. */
export function checkNumerics(mode: number, call: ObservedCall, side: 'input' | 'output'): void {
  const { routine, precision, name } = call.f;
  const holds = (condition: string | undefined, scope: Scope) => evaluate(condition ?? '0', scope);
  if (holds(routine.emptyIf, call.values) || Number(call.values.batchCount ?? 1) <= 0) return;
  const scope = scopeOf(call);
  if (holds(routine.unchangedIf, scope)) return;

  for (const operand of operandsOf(routine)) {
    const { access, unusedIf, overwrittenIf } = operand;
    const used =
      side === 'input' ? access !== 'write' && !holds(overwrittenIf, scope) : access !== 'read';
    const isInteger = elementTypes[typeOf(precision, operand)].leastNormal === 1;
    if (!used || isInteger || !scope[operand.name] || holds(unusedIf, scope)) continue;

    const census = takeCensus(call, operand, scope);
    const abnormal = census.NaN + census.Inf + census.denormal > 0;
    const counts = Object.entries(census).map(([kind, count]) => `${count} ${kind}`);
    const report = `${name}: ${side} ${operand.name} has ${counts.join(', ')}`;
    if (mode & modeBits.info || (abnormal && mode & modeBits.warn)) standardError(report);
    if (abnormal && mode & modeBits.fail) {
      throw new RocblasError('check_numerics_fail', report, { argument: operand.name });
    }
  }
}
