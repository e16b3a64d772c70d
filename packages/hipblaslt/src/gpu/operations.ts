// A checked matmul or transform, as calls of the vendor's library.

import { type CValue, type GpuUse, type GpuWork, type TypedArray, toF16 } from '@rocjs/hip-runtime';
import type { Layout } from '../matmul/geometry.js';
import type { Problem } from '../matmul/problem.js';
import type { DataType, Transpose } from '../types.js';
import { type Attributes, long, type Session } from './session.js';

/** What the frame leaves out of a matmul. */
export interface MatmulDetails {
  readonly problem: Problem;
  readonly biasType: DataType;
  /** Only if the epilogue has one. */
  readonly aux: Layout | undefined;
}

/** The same for a transform. A term that is left out has C's layout. */
export interface TransformDetails {
  readonly scaleType: DataType;
  readonly transA: Transpose;
  readonly transB: Transpose;
  readonly layouts: readonly [a: Layout, b: Layout, c: Layout];
}

/** The numbers and the arrays that a call uses, by name. */
export type Values = ReadonlyMap<string, number | GpuUse>;

/** What NVIDIA advises for its newest devices, and what hipBLASLt's own clients give. */
const WORKSPACE_BYTES = 32 << 20;
/** Room for one `MatmulHeuristicResult_t` of either vendor. */
const HEURISTIC_RESULT_BYTES = 256;

const SCALES = ['aScale', 'bScale', 'cScale', 'dScale', 'auxScale'] as const;

function encoded(type: DataType, value: number): TypedArray {
  if (type === 'f16') return toF16([value]);
  if (type === 'i32') return Int32Array.of(value);
  return type === 'f64' ? Float64Array.of(value) : Float32Array.of(value);
}

/** The values of one call as the vendor takes them. */
class Pointers {
  constructor(
    readonly work: GpuWork,
    readonly values: Values,
    readonly scaleType: DataType,
  ) {}

  /** A number is put there. What the call does not use is at 0. */
  onDevice(name: string): number {
    const value = this.values.get(name);
    if (typeof value === 'number') return this.work.upload(encoded(this.scaleType, value));
    return value ? this.work.addressOf(value) : 0;
  }

  /** One that is on the device is fetched. */
  onHost(name: string): TypedArray {
    const value = this.values.get(name);
    const scalar = encoded(this.scaleType, typeof value === 'number' ? value : 0);
    if (typeof value !== 'number') this.work.download(scalar, this.onDevice(name));
    return scalar;
  }

  attribute(name: string): TypedArray | undefined {
    return this.values.has(name) && this.values.get(name) !== 1
      ? long(this.onDevice(name))
      : undefined;
  }

  /** Alpha and beta are in one place, so one that is on the device takes the other there. */
  coefficients(): { mode: 'device' | null; alpha: CValue; beta: CValue } {
    const [alpha, beta] = [this.values.get('alpha'), this.values.get('beta')];
    if (typeof alpha !== 'number' || typeof beta !== 'number') {
      return { mode: 'device', alpha: this.onDevice('alpha'), beta: this.onDevice('beta') };
    }
    return { mode: null, alpha: this.onHost('alpha'), beta: this.onHost('beta') };
  }
}

function matmulDesc(lt: Session, details: MatmulDetails, more: Attributes): number {
  const { problem, biasType, aux } = details;
  const { desc, a, b, d } = problem;
  const other = (type: DataType | null | undefined, usual: DataType) =>
    lt.choice('type', type !== usual && (type ?? null));
  const mode = (name: 'aScale' | 'bScale') =>
    lt.choice('scale mode', desc[name] !== null && desc[`${name}Mode`] === 'vector' && 'vector');
  const types = [lt.valueOf('compute type', desc.computeType), lt.valueOf('type', desc.scaleType)];
  // Older versions lack the newer attributes, so none is set to what it would be anyway.
  return lt.descriptor('MatmulDesc', types, {
    transA: lt.transpose(desc.transA),
    transB: lt.transpose(desc.transB),
    epilogue: lt.choice('epilogue', desc.epilogue),
    biasType: lt.choice('type', /bias|bgrad/.test(desc.epilogue) && biasType),
    auxType: other(aux?.type, d.type),
    auxLd: aux && long(aux.ld),
    auxBatchStride: aux && long(aux.stridedBatchOffset),
    aScaleMode: mode('aScale'),
    bScaleMode: mode('bScale'),
    computeInputTypeA: other(desc.computeInputTypeA, a.type),
    computeInputTypeB: other(desc.computeInputTypeB, b.type),
    ...more,
  });
}

/** Throws unless the vendor's heuristic has an algorithm for the problem. */
export function checkSupported(lt: Session, work: GpuWork, details: MatmulDetails): void {
  const { a, b, c, d } = details.problem;
  const found = lt.call(
    'MatmulAlgoGetHeuristic',
    lt.handle(work),
    matmulDesc(lt, details, {}),
    ...[a, b, c, d].map((layout) => lt.layout(layout)),
    lt.descriptor('MatmulPreference', [], { maxWorkspaceBytes: long(WORKSPACE_BYTES) }),
    new Uint8Array(HEURISTIC_RESULT_BYTES),
  );
  if (found === 0) throw lt.lacks('algorithm for the problem');
}

/** The C API takes an alpha vector in place of alpha, so any other alpha goes into a copy of it. */
function alphaVector(lt: Session, work: GpuWork, stream: number, pointers: Pointers, rows: number) {
  const { values, scaleType: type } = pointers;
  const given = pointers.onDevice('the alpha vector');
  if (values.get('alpha') === 1) return given;
  const { bytes } = values.get('the alpha vector') as GpuUse;
  const scaled = work.workspace(bytes);
  const packed = { order: 'col', batchCount: 1, stridedBatchOffset: 0 } as const;
  const column = { type, rows, cols: 1, ld: rows, ...packed };
  const terms = new Pointers(work, new Map(values).set('beta', 0), type);
  const form = { transA: 'N', transB: 'N', layouts: [column, column, column] } as const;
  transform(lt, stream, { scaleType: type, ...form }, terms, [given, given, scaled]);
  return scaled;
}

export function matmul(
  lt: Session,
  work: GpuWork,
  stream: number,
  details: MatmulDetails,
  values: Values,
): void {
  if (values.has('deviceSizes')) throw lt.lacks('sizes in device memory');
  const { desc, a, b, c, d } = details.problem;
  const hasVector = values.has('the alpha vector');
  const pointers = new Pointers(work, values, desc.scaleType);
  const { mode, alpha, beta } = pointers.coefficients();
  const arrays = [...SCALES, 'bias', 'aux', 'amaxD'].map((name) => [
    name,
    pointers.attribute(name),
  ]);
  const descriptor = matmulDesc(lt, details, {
    ...Object.fromEntries(arrays),
    pointerMode: lt.choice('pointer mode', hasVector ? 'alpha_device_vector_beta_host' : mode),
  });
  // The vendors want a C even if beta is 0. D serves, if it has the type.
  const isStandIn = !values.has('C') && c.type === d.type;
  lt.call(
    'Matmul',
    lt.handle(work),
    descriptor,
    hasVector ? alphaVector(lt, work, stream, pointers, d.rows) : alpha,
    pointers.onDevice('A'),
    lt.layout(a),
    pointers.onDevice('B'),
    lt.layout(b),
    hasVector ? pointers.onHost('beta') : beta,
    pointers.onDevice(isStandIn ? 'D' : 'C'),
    lt.layout(isStandIn ? d : c),
    pointers.onDevice('D'),
    lt.layout(d),
    work.workspace(WORKSPACE_BYTES),
    WORKSPACE_BYTES,
    stream,
  );
}

function transform(
  lt: Session,
  stream: number,
  { scaleType, transA, transB, layouts: [a, b, c] }: TransformDetails,
  pointers: Pointers,
  [A = 0, B = 0, C = 0]: number[],
): void {
  const { mode, alpha, beta } = pointers.coefficients();
  const descriptor = lt.descriptor('MatrixTransformDesc', [lt.valueOf('type', scaleType)], {
    pointerMode: lt.choice('pointer mode', mode),
    transA: lt.transpose(transA),
    transB: lt.transpose(transB),
  });
  lt.call(
    'MatrixTransform',
    lt.handle(pointers.work),
    descriptor,
    alpha,
    A,
    lt.layout(a),
    beta,
    B,
    lt.layout(b),
    C,
    lt.layout(c),
    stream,
  );
}

export function matrixTransform(
  lt: Session,
  work: GpuWork,
  stream: number,
  details: TransformDetails,
  values: Values,
): void {
  const pointers = new Pointers(work, values, details.scaleType);
  const addresses = ['A', 'B', 'C'].map((name) => pointers.onDevice(name));
  transform(lt, stream, details, pointers, addresses);
}
