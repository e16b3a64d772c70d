// What the `set_get_*` cases mean.
import { elementTypes, parseClientType } from '@rocjs/blas-spec';
import * as hip from '@rocjs/hip-runtime';
import type { Case } from '../case/case.js';
import { Mismatch } from '../check/check-claim.js';
import { seededRandom } from '../data/random.js';
import { exported, type Library } from '../libraries.js';
import { expectRefusal } from './expectation.js';

type Check = (library: Library, input: Case) => void;

/** A copy of `count` runs of `length` elements: the columns of a matrix, or a vector's elements. */
interface Transfer {
  kind: 'Vector' | 'Matrix';
  sizes: number[];
  count: number;
  length: number;
  /** From one run to the next in the source, in the destination and on the device. */
  steps: [source: number, destination: number, device: number];
}

function vectorTransfer(input: Case): Transfer {
  const count = Number(input.M ?? 128);
  const step = (value: unknown) => Number(value ?? 1);
  // hipBLAS has a field for the device's increment; rocBLAS uses ldd.
  const steps = [step(input.incx), step(input.incy), step(input.incd ?? input.ldd)] as const;
  return { kind: 'Vector', sizes: [count], count, length: 1, steps: [...steps] };
}

function matrixTransfer(input: Case): Transfer {
  const length = Number(input.rows ?? input.M ?? 128);
  const count = Number(input.cols ?? input.N ?? 128);
  const step = (value: unknown) => Number(value ?? Math.max(1, length));
  const steps = [step(input.lda), step(input.ldb), step(input.ldc ?? input.ldd)] as const;
  return { kind: 'Matrix', sizes: [length, count], count, length, steps: [...steps] };
}

function elementSize(input: Case): number {
  const spelling = String(input.a_type ?? input.precision ?? 'f32_r');
  const type = parseClientType(spelling);
  if (!type) throw new Error(`${input.function} has no precision ${spelling}`);
  return elementTypes[type].bytes;
}

function randomBytes(count: number, seed: number): Uint8Array {
  const random = seededRandom(seed);
  return new Uint8Array(count).map(() => 256 * random());
}

/** Copies to the device and back. Both copies must move the elements and touch nothing between. */
function checkTransfer(library: Library, transfer: Transfer, size: number, async: boolean): void {
  const { kind, sizes, count, length } = transfer;
  const [sourceStep, destinationStep, deviceStep] = transfer.steps;
  using stream = hip.streamCreate();
  const copy = (verb: string, ...operands: unknown[]) => {
    const run = exported(library, `${verb}${kind}${async ? 'Async' : ''}`);
    run(...sizes, size, ...operands, ...(async ? [stream] : []));
    hip.streamSynchronize(stream);
  };
  const set = (host: unknown, device: unknown) => copy('set', host, sourceStep, device, deviceStep);
  const get = (device: unknown, host: unknown) =>
    copy('get', device, deviceStep, host, destinationStep);

  const invalid = (step: number) =>
    Math.min(count, length) < 0 || Math.min(step, deviceStep) < length;
  if (count === 0 || length === 0) {
    set(null, null);
    get(null, null);
    return;
  }
  if (invalid(sourceStep) || invalid(destinationStep)) {
    const refusal = { fault: 'size', because: `sizes ${sizes}, steps ${transfer.steps}` } as const;
    if (invalid(sourceStep)) expectRefusal(library, refusal, () => set(null, null));
    if (invalid(destinationStep)) expectRefusal(library, refusal, () => get(null, null));
    return;
  }

  const filled = (step: number, seed: number) => randomBytes(count * step * size, seed);
  const source = filled(sourceStep, 0);
  const expectCopied = (name: string, actual: Uint8Array, step: number, seed: number) => {
    const expected = filled(step, seed);
    for (let run = 0; run < count; run++) {
      const from = run * sourceStep * size;
      expected.set(source.subarray(from, from + length * size), run * step * size);
    }
    const wrong = expected.findIndex((byte, index) => byte !== actual[index]);
    if (wrong >= 0) throw new Mismatch(`${name} is wrong at offset ${Math.floor(wrong / size)}`);
  };

  const onDevice = filled(deviceStep, 1);
  const destination = filled(destinationStep, 2);
  using device = hip.malloc('u8', onDevice.length);
  hip.memcpy(device, onDevice);
  set(source, device);
  get(device, destination);
  hip.memcpy(onDevice, device);
  expectCopied('the device array', onDevice, deviceStep, 1);
  expectCopied('the array read back', destination, destinationStep, 2);
}

function transferCheck(transferOf: (input: Case) => Transfer, async: boolean): Check {
  return (library, input) => checkTransfer(library, transferOf(input), elementSize(input), async);
}

/** A handle must keep each value of a mode, and refuse any other. */
function modeCheck(mode: string, values: string[]): Check {
  return (library) => {
    using handle = library.api.createHandle();
    const set = exported(library, `set${mode}`);
    const get = exported(library, `get${mode}`);
    for (const value of [...values, ...values]) {
      set(handle, value);
      expectRefusal(library, { fault: 'enum', because: "the mode '?'" }, () => set(handle, '?'));
      const got = get(handle);
      if (got !== value) throw new Mismatch(`get${mode} gave ${got}, expected ${value}`);
    }
    expectRefusal(library, { fault: 'handle', because: 'a null handle' }, () => get(null));
  };
}

/** The functions of a case that are not routines of the table. */
export const auxiliaryChecks = new Map<string, Check>([
  ['set_get_vector', transferCheck(vectorTransfer, false)],
  ['set_get_vector_sync', transferCheck(vectorTransfer, false)],
  ['set_get_vector_async', transferCheck(vectorTransfer, true)],
  ['set_get_matrix', transferCheck(matrixTransfer, false)],
  ['set_get_matrix_sync', transferCheck(matrixTransfer, false)],
  ['set_get_matrix_async', transferCheck(matrixTransfer, true)],
  ['set_get_pointer_mode', modeCheck('PointerMode', ['host', 'device'])],
  ['set_get_atomics_mode', modeCheck('AtomicsMode', ['allowed', 'not_allowed'])],
  ['set_get_math_mode', modeCheck('MathMode', ['default', 'xf32_xdl_math_op'])],
]);
