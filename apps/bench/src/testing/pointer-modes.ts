// The two ways to make a call. Each returns the operands as the call left them.
import { elementTypes, typeOf } from '@rocjs/blas-spec';
import * as hip from '@rocjs/hip-runtime';
import { bindCall, handleFor } from '../case/call.js';
import type { Case } from '../case/case.js';
import type { Coefficient, Problem } from '../case/problem.js';
import { DeviceOperands } from '../data/device-operands.js';
import { formats } from '../data/formats.js';
import { type HostOperand, hostArguments } from '../data/host-operand.js';
import type { Library } from '../libraries.js';

type Run = (library: Library, input: Case, problem: Problem, given: HostOperand[]) => HostOperand[];

/** On TypedArrays, with scalars as numbers. */
export const runOnHost: Run = (library, input, problem, operands) => {
  const copies = operands.map((operand) => operand.clone());
  using handle = handleFor(library, input);
  bindCall(library, handle, problem, hostArguments(copies))();
  return copies;
};

/** The problem's scalars in device memory, by name. */
function deviceScalars({ routine, precision, values }: Problem) {
  const scalars: Record<string, hip.DeviceArray> = {};
  for (const scalar of routine.arguments) {
    if (scalar.role !== 'scalar') continue;
    const type = typeOf(precision, scalar);
    const value = values[scalar.name] as Coefficient;
    const parts = typeof value === 'number' ? [value, 0] : value;
    const device = hip.malloc(type, 1);
    hip.memcpy(device, formats[type].from(parts.slice(0, elementTypes[type].complex ? 2 : 1)));
    scalars[scalar.name] = device;
  }
  return scalars;
}

let stream: hip.Stream | undefined;

/** On a stream, with operands and scalars in device memory, or in managed memory under `HMM`. */
export const runOnDevice: Run = (library, input, problem, operands) => {
  stream ??= hip.streamCreate();
  using handle = handleFor(library, input);
  library.api.setStream(handle, stream);
  library.api.setPointerMode(handle, 'device');
  using device = new DeviceOperands(operands, Boolean(input.HMM));
  const scalars = deviceScalars(problem);
  try {
    bindCall(library, handle, problem, { ...scalars, ...device.arguments })();
    hip.streamSynchronize(stream);
  } finally {
    for (const scalar of Object.values(scalars)) hip.free(scalar);
  }
  return device.download();
};
