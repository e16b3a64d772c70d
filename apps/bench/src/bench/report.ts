import { clientField, clientFunction, elementTypes, typeFieldsOf, typeOf } from '@rocjs/blas-spec';
import * as hip from '@rocjs/hip-runtime';
import type { Problem } from '../case/problem.js';
import type { Library } from '../libraries.js';
import type { Measurement } from './measure.js';

/** `Device 0: AMD EPYC, ISA avx2, 2 threads`. */
export function describeDevice(): string {
  const { name, isa, threads } = hip.getDeviceProperties();
  return `Device ${hip.getDevice()}: ${name}, ISA ${isa}, ${threads} thread${threads > 1 ? 's' : ''}`;
}

/** A figure as the reports give it. */
export function sixDigits(value: number): number {
  return Number(value.toPrecision(6));
}

/** The problem's flags, sizes, scalars and steps, by the field of a case that holds each. */
function argumentsOf({ parameters, values }: Problem) {
  return parameters.flatMap((parameter) => {
    const value = values[parameter.name];
    const shown = value !== undefined && parameter.role !== 'type';
    return shown ? [[clientField(parameter), value] as const] : [];
  });
}

function typesOf({ routine, precision }: Problem) {
  return typeFieldsOf(routine).map(
    ([field, type]) => [field, elementTypes[typeOf(precision, { type })].client[0]] as const,
  );
}

/** `gemm_ex f16_r f16_r f32_r f32_r f32_r`: what the CSV does not say. */
export function describeFunction(problem: Problem): string {
  const types = typesOf(problem).map(([, type]) => type);
  return [clientFunction(problem.routine, problem.form), ...types].join(' ');
}

/** Upstream's two lines of CSV: a header and a row. Every cell is a number or a checked flag. */
export function toCsv(library: Library, measurement: Measurement): string {
  const { problem, error } = measurement;
  const cells = argumentsOf(problem).map(([field, value]) => [
    field,
    typeof value === 'object' ? `(${value[0]}: ${value[1]})` : value,
  ]);
  cells.push([`${library.name}-Gflops`, sixDigits(measurement.gflops)]);
  // Scripts read gemm's columns by position, and upstream's gemm has no such column.
  if (problem.routine.name !== 'gemm' || problem.form !== 'plain') {
    cells.push([`${library.name}-GB/s`, sixDigits(measurement.gigabytesPerSecond)]);
  }
  cells.push(['us', sixDigits(measurement.microseconds)]);
  if (error !== undefined) cells.push(['norm_error', sixDigits(error)]);
  return [0, 1].map((line) => cells.map((cell) => cell[line]).join(',')).join('\n');
}

/** One line of JSON. */
export function toJson(library: Library, measurement: Measurement): string {
  const { problem, error } = measurement;
  return JSON.stringify({
    library: library.name,
    function: clientFunction(problem.routine, problem.form),
    ...Object.fromEntries([...typesOf(problem), ...argumentsOf(problem)]),
    gflops: sixDigits(measurement.gflops),
    gbps: sixDigits(measurement.gigabytesPerSecond),
    us: sixDigits(measurement.microseconds),
    norm_error: error === undefined ? undefined : sixDigits(error),
  });
}
