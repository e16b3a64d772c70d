// The vendor's functions and descriptors, for the length of one call.

import type { CFunction, CValue, Gpu, GpuWork, TypedArray } from '@rocjs/hip-runtime';
import type { Status } from '../errors.js';
import { HipblasltError } from '../index.js';
import type { Layout } from '../matmul/geometry.js';
import type { Transpose } from '../types.js';
import type { LtEnum, LtFunction, LtVendor } from './vendors.js';

type Kind = 'MatrixLayout' | 'MatmulDesc' | 'MatmulPreference' | 'MatrixTransformDesc';

/** Attributes by our names. Those that are undefined keep the vendor's default. */
export type Attributes = Record<string, TypedArray | undefined>;

/** An attribute of 64 bits: a size or an address. */
export const long = (value: number): TypedArray => BigInt64Array.of(BigInt(value));

/** Thrown by a bound function, which does not know whose call it serves. */
class Refusal extends Error {
  constructor(readonly status: number) {
    super();
  }
}

const bound = new Map<LtFunction, CFunction | undefined>();

function refuse(status: number): never {
  throw new Refusal(status);
}

export class Session implements Disposable {
  readonly #made: [Kind, number][] = [];

  constructor(
    readonly gpu: Gpu,
    readonly vendor: LtVendor,
    readonly caller: string,
  ) {}

  /** The error for something that the vendor does not have. */
  lacks(what: string): HipblasltError {
    return new HipblasltError(
      'not_supported',
      `${this.caller}: ${this.vendor.name} has no ${what}`,
    );
  }

  call(name: LtFunction, ...values: CValue[]): number {
    const { library, prototypes, enums } = this.vendor;
    if (!bound.has(name)) bound.set(name, this.gpu.bind(library, prototypes[name], refuse));
    const run = bound.get(name);
    if (!run) throw this.lacks(`function ${name} in this version`);
    try {
      return run(...values);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const known = Object.entries(enums.status).find(([, [, value]]) => value === error.status);
      const symbol = prototypes[name].replace(/\(.*/, '');
      const message = `${this.caller}: ${symbol} gave ${known?.[1][0] ?? `status ${error.status}`}`;
      throw new HipblasltError((known?.[0] ?? 'execution_failed') as Status, message);
    }
  }

  /** The vendor's handle for the work's stream. */
  handle(work: GpuWork): number {
    return work.attached(
      this.vendor,
      () => this.call('Create'),
      (handle) => {
        try {
          this.call('Destroy', handle);
        } catch {
          // It fails only after a fault of the device, which the next call reports.
        }
      },
    );
  }

  valueOf(kind: LtEnum, spelling: string): number {
    const constant = this.vendor.enums[kind][spelling];
    if (constant) return constant[1];
    throw this.lacks(`${/^[A-Z]/.test(kind) ? 'attribute' : kind} '${spelling}'`);
  }

  /** An attribute that is an enum. */
  choice(kind: LtEnum, spelling: string | null | false): TypedArray | undefined {
    return spelling ? Int32Array.of(this.valueOf(kind, spelling)) : undefined;
  }

  transpose(op: Transpose): TypedArray | undefined {
    return this.choice('transpose', op === 'N' ? 'N' : 'T');
  }

  descriptor(kind: Kind, values: number[], attributes: Attributes): number {
    const descriptor = this.call(`${kind}Create`, ...values);
    this.#made.push([kind, descriptor]);
    for (const [name, value] of Object.entries(attributes)) {
      if (!value) continue;
      const attribute = this.valueOf(kind, name);
      this.call(`${kind}SetAttribute`, descriptor, attribute, value, value.byteLength);
    }
    return descriptor;
  }

  layout({ type, rows, cols, ld, order, batchCount, stridedBatchOffset }: Layout): number {
    if (batchCount >= 2 ** 31) throw this.lacks(`batch of ${batchCount}`);
    return this.descriptor('MatrixLayout', [this.valueOf('type', type), rows, cols, ld], {
      order: this.choice('order', order),
      batchCount: Int32Array.of(batchCount),
      stridedBatchOffset: long(stridedBatchOffset),
    });
  }

  [Symbol.dispose](): void {
    for (const [kind, descriptor] of this.#made) this.call(`${kind}Destroy`, descriptor);
  }
}
