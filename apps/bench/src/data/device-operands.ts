import * as hip from '@rocjs/hip-runtime';
import type { HostOperand } from './host-operand.js';

/** Copies of a problem's operands in device memory, guards included. */
export class DeviceOperands {
  readonly #pairs: [HostOperand, hip.DeviceArray<hip.ElementType>][] = [];

  constructor(operands: HostOperand[]) {
    for (const host of operands) {
      const device = hip.malloc(host.type, host.data.length / host.lanes);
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

  /** What device memory holds now. */
  download(): HostOperand[] {
    return this.#pairs.map(([host, device]) => {
      const copy = host.clone();
      hip.memcpy(copy.data, device);
      return copy;
    });
  }

  [Symbol.dispose](): void {
    for (const [, device] of this.#pairs) hip.free(device);
  }
}
