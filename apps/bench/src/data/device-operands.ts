import * as hip from '@rocjs/hip-runtime';
import type { HostOperand } from './host-operand.js';

/** Copies of a problem's operands in device memory, guards included. */
export class DeviceOperands {
  readonly #pairs: [HostOperand, hip.DeviceArray<hip.ElementType>][] = [];

  constructor(operands: HostOperand[], managed = false) {
    const allocate = managed ? hip.mallocManaged : hip.malloc;
    for (const host of operands) {
      const device = allocate(host.type, host.data.length / host.lanes);
      hip.memcpy(device, host.data);
      this.#pairs.push([host, device]);
    }
  }

  /** What to pass for each operand, by name. */
  get arguments(): Record<string, unknown> {
    return Object.fromEntries(
      this.#pairs.flatMap(([host, device]) =>
        host.arguments((begin, end) => device.subarray(begin, end)),
      ),
    );
  }

  /** Queues copies that put back what the outputs held when `saved` was made of the same operands. */
  restoreFrom(saved: DeviceOperands, stream: hip.Stream): void {
    for (const [index, [host, source]] of saved.#pairs.entries()) {
      const target = this.#pairs[index]?.[1];
      if (target && host.spec.access !== 'read') hip.memcpyAsync(target, source, stream);
    }
  }

  /** What device memory holds now. */
  download(): HostOperand[] {
    return this.#pairs.map(([host, device]) => {
      const copy = host.blank();
      hip.memcpy(copy.data, device);
      return copy;
    });
  }

  [Symbol.dispose](): void {
    for (const [, device] of this.#pairs) hip.free(device);
  }
}
