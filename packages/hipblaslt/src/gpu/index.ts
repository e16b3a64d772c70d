// hipblaslt on a GPU. This folder is a bundle of its own, which the CPU device never loads.

import { type Gpu, type GpuWork, interop, streamCreateWithFlags } from '@rocjs/hip-runtime';
import { HipblasltError } from '../index.js';
import {
  checkSupported,
  type MatmulDetails,
  matmul,
  matrixTransform,
  type TransformDetails,
  type Values,
} from './operations.js';
import { Session } from './session.js';
import { type LtVendor, ltVendor } from './vendors.js';

export type { MatmulDetails, TransformDetails, Values };

/** The platform's hipBLASLt or cuBLASLt. Failures of the runtime come out as HipErrors. */
export class VendorLt {
  readonly #gpu: Gpu;
  readonly #vendor: LtVendor;
  /** For queries, so that they have no part in the program's captures. */
  readonly #aside: ReturnType<typeof streamCreateWithFlags>;

  /** Throws unless the library and a device are there. */
  constructor(gpu: Gpu) {
    this.#gpu = gpu;
    this.#vendor = ltVendor(gpu.vendor);
    this.#aside = streamCreateWithFlags('non_blocking');
    gpu.load(this.#vendor.library);
  }

  /** The name of the one algorithm that a GPU has here: whatever the vendor's heuristic picks. */
  get algorithm(): string {
    return `${this.#vendor.library}_heuristic`;
  }

  /** Throws `not_supported` unless the vendor has an algorithm for the problem. */
  checkSupported(caller: string, details: MatmulDetails): void {
    const stream = interop.streamAddress(this.#aside) as number;
    this.#submit(caller, stream, new Map(), (lt, work) => checkSupported(lt, work, details));
  }

  /** Queues an operation. Those without details are the CPU device's own. */
  run(
    caller: string,
    stream: number,
    details: MatmulDetails | TransformDetails | undefined,
    values: Values,
  ): void {
    if (!details) {
      throw new HipblasltError('not_supported', `${caller}: this runs on the CPU device alone`);
    }
    this.#submit(caller, stream, values, (lt, work) => {
      if ('problem' in details) matmul(lt, work, stream, details, values);
      else matrixTransform(lt, work, stream, details, values);
    });
  }

  #submit(
    caller: string,
    stream: number,
    values: Values,
    queue: (lt: Session, work: GpuWork) => void,
  ): void {
    const uses = [...values.values()].filter((value) => typeof value !== 'number');
    this.#gpu.submit(caller, stream, uses, (work) => {
      using lt = new Session(this.#gpu, this.#vendor, caller);
      queue(lt, work);
    });
  }
}
