// What a `matmul` case means.
import * as hip from '@rocjs/hip-runtime';
import * as lt from '@rocjs/hipblaslt';
import type { Case } from '../case/case.js';
import { repeatsBitForBit } from '../case/platform.js';
import { Mismatch } from '../check/check-claim.js';
import { expectStatus } from '../testing/expectation.js';
import { algorithmsOf, type Launcher, launcherOf } from './launch.js';
import type { Operand } from './operand.js';
import {
  type Arrays,
  DeviceMemory,
  makeOperands,
  mapOperands,
  type Operands,
  outputsOf,
} from './operands.js';
import { faultOf, type Matmul, matmulsOf } from './problem.js';
import { verify } from './reference.js';

const hostArrays = (operands: Operands): Arrays => mapOperands(operands, ({ array }) => array);
const copies = (group: Operands[]) => group.map((each) => mapOperands(each, (x) => x.clone()));

/** Throws at the first element, guards included, in which two sets of operands differ. */
function compareBits(got: Operands, wanted: (name: string) => Operand, complaint: string): void {
  for (const [name, operand] of Object.entries(got)) {
    const offset = operand.firstDifference(wanted(name));
    if (offset !== undefined) throw new Mismatch(`${name} at offset ${offset} ${complaint}`);
  }
}

/** Checks one matmul of a group, and returns its relative error. */
function checkMatmul(matmul: Matmul, before: Operands, onHost: Operands, onDevice: Operands) {
  const named = (operands: Operands, name: string) => Reflect.get(operands, name) as Operand;
  const outputs = new Set(outputsOf(matmul).map((name) => named(before, name)));
  const check = (after: Operands) => {
    const untouched = (name: string) => {
      const operand = named(before, name);
      return outputs.has(operand) ? operand.withElementsOf(named(after, name)) : operand;
    };
    compareBits(after, untouched, 'was changed, and is not part of the output');
    return verify(matmul, before, after);
  };
  const error = check(onHost);
  if (!repeatsBitForBit()) return Math.max(error, check(onDevice));
  compareBits(onDevice, (name) => named(onHost, name), 'differs on device arrays');
  return error;
}

/**
 * Runs an algorithm on TypedArrays, where it must agree with the reference, and on device arrays,
 * where it must give the same bits. Returns the largest relative error.
 */
export function checkAlgorithm(
  handle: lt.Handle,
  input: Case,
  matmuls: Matmul[],
  group: Operands[],
  algo: lt.Algo,
): number {
  const [onHost, onDevice] = [copies(group), copies(group)];
  launcherOf(handle, input, matmuls, onHost.map(hostArrays)).bind(algo, null)();

  using stream = hip.streamCreate();
  using memory = new DeviceMemory(Boolean(input.HMM));
  const arrays = onDevice.map((operands) => memory.upload(operands));
  launcherOf(handle, input, matmuls, arrays, memory).bind(algo, stream)();
  hip.streamSynchronize(stream);
  memory.download();

  const errors = matmuls.map((matmul, index) => {
    try {
      const sets = [group, onHost, onDevice].map((each) => each[index]);
      return checkMatmul(matmul, ...(sets as [Operands, Operands, Operands]));
    } catch (cause) {
      const member = matmuls.length > 1 ? `, problem ${index}` : '';
      throw new Mismatch(`${algo.name}${member}: ${(cause as Error).message}`, { cause });
    }
  });
  return Math.max(...errors);
}

/** The problems on empty arrays, which are enough to be refused or to list algorithms. */
export function bareLauncher(handle: lt.Handle, input: Case, matmuls: Matmul[]): Launcher {
  const empty = matmuls.map(({ layouts }) => mapOperands(layouts, () => new Uint8Array(0)));
  return launcherOf(handle, input, matmuls, empty);
}

/** An invalid case must be refused. A valid one must be right with each algorithm it asks for. */
export function checkMatmulCase(input: Case): void {
  using handle = lt.createHandle();
  const matmuls = matmulsOf(input);
  const algorithms = () => algorithmsOf(handle, input, bareLauncher(handle, input, matmuls));
  const fault = matmuls.map(faultOf).find(Boolean);
  if (fault) {
    expectStatus('invalid_value', fault, algorithms);
    return;
  }
  const algos = algorithms();
  const group = matmuls.map((matmul, index) => makeOperands(input, matmul, index));
  for (const algo of algos) checkAlgorithm(handle, input, matmuls, group, algo);
}
