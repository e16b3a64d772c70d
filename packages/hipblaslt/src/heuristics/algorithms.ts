// The kernel registry, as the algorithms of each combination of types.
import { addon, type Kernel } from '../call/addon.js';
import { vendorLt } from '../call/gpu.js';
import { badArgument, HipblasltError, translated } from '../errors.js';
import type { VendorLt } from '../gpu/index.js';
import { stepsOf } from '../matmul/epilogues.js';
import { biasTypeOf, computeInputTypesOf, detailsOf, type Problem } from '../matmul/problem.js';
import { scaleTypes } from '../matmul/scalars.js';
import { type DataType, dataTypes, epilogues, sumTypes, typeCodes } from '../types.js';

/** An algorithm. It is plain data: a copy, through JSON or to a worker, serves as well. */
export interface Algo {
  /** Its place in the kernel registry, from 1. */
  readonly index: number;
  /** The kernel's type, tile and ISA, as in `f32_16x6_avx2`. */
  readonly name: string;
}

/** An algorithm that a query found. */
export interface HeuristicResult {
  readonly algo: Algo;
  /** Always 0: the CPU device keeps its own packing buffers. */
  readonly workspaceSize: number;
  readonly state: 'success';
}

export interface Candidate {
  readonly kernel: Kernel;
  readonly result: HeuristicResult;
}

const code = (type: DataType) => typeCodes.get(type) as number;
const epilogueCodes = new Map(epilogues.map((epilogue, index) => [epilogue, index]));

/** A number that differs between problems whose types or epilogues do. */
export function typeSignature(problem: Problem): number {
  const { desc, a, b, c, d } = problem;
  const base = dataTypes.length;
  const matrices =
    ((code(a.type) * base + code(b.type)) * base + code(c.type)) * base + code(d.type);
  const scalars = code(desc.scaleType) * base + code(sumTypes[desc.computeType]);
  const extras = code(biasTypeOf(problem)) * base + code(desc.auxType ?? d.type);
  const types = (matrices * base * base + scalars) * base * base + extras;
  const rounded =
    (types * base + code(desc.computeInputTypeA ?? a.type)) * base +
    code(desc.computeInputTypeB ?? b.type);
  return rounded * epilogues.length + (epilogueCodes.get(desc.epilogue) as number);
}

/** A GPU has one algorithm here, so nothing is ranked by its tile. */
function kernelsOfVendor(vendor: VendorLt, caller: string, problem: Problem): Kernel[] | string {
  const { m, n, k, d } = problem;
  try {
    if (m * n * k * d.batchCount > 0) vendor.checkSupported(caller, detailsOf(problem));
  } catch (error) {
    if ((error as HipblasltError).status !== 'not_supported') throw translated(error);
    return (error as Error).message.slice(`${caller}: `.length);
  }
  const tile = { mr: 1, nr: 1, depthGroup: 1, packedBytes: 1, wholeTiles: false };
  return [{ index: 1, name: vendor.algorithm, multiplyAddsPerCycle: 1, ...tile }];
}

function kernelsFor(caller: string, problem: Problem): Kernel[] | string {
  const { desc, a, b, c, d } = problem;
  const sums = sumTypes[desc.computeType];
  if ((sums === 'f64') !== (a.type === 'f64') || (sums === 'i32' && a.type !== 'i8')) {
    return `compute type ${desc.computeType} does not sum products of ${a.type}`;
  }
  if (!scaleTypes.includes(desc.scaleType)) return `${desc.scaleType} is not a scale type`;
  const vendor = vendorLt(caller);
  if (vendor) return kernelsOfVendor(vendor, caller, problem);
  const types = [
    a.type,
    b.type,
    c.type,
    d.type,
    desc.scaleType,
    biasTypeOf(problem),
    desc.auxType ?? d.type,
    ...computeInputTypesOf(problem),
  ];
  return addon(caller).matmulAlgorithms(...types.map(code), ...stepsOf[desc.epilogue]);
}

/** Only supported combinations are kept, and a program uses few. */
const known = new Map<number, readonly Candidate[]>();

/** The algorithms that can compute the problem, by index, or why none can. */
export function lookUp(caller: string, problem: Problem): readonly Candidate[] | string {
  const signature = typeSignature(problem);
  const found = known.get(signature);
  if (found) return found;
  const kernels = kernelsFor(caller, problem);
  if (typeof kernels === 'string') return kernels;
  const candidates = kernels.map((kernel) => {
    const algo = Object.freeze({ index: kernel.index, name: kernel.name });
    return { kernel, result: Object.freeze({ algo, workspaceSize: 0, state: 'success' as const }) };
  });
  known.set(signature, candidates);
  return candidates;
}

/** The same, with an error that says what is unsupported. */
export function candidatesFor(caller: string, problem: Problem): readonly Candidate[] {
  const found = lookUp(caller, problem);
  if (typeof found !== 'string') return found;
  const { desc, a, b, c, d } = problem;
  const types = `A of ${a.type}, B of ${b.type}, C of ${c.type} and D of ${d.type}`;
  const how = `compute type ${desc.computeType}, scale type ${desc.scaleType} and epilogue '${desc.epilogue}'`;
  throw new HipblasltError(
    'not_supported',
    `${caller}: no algorithm takes ${types} with ${how}: ${found}`,
  );
}

/** The index of the user's `algo`. */
export function indexOfAlgo(caller: string, algo: unknown): number {
  const index = (algo as Algo | null | undefined)?.index;
  if (Number.isSafeInteger(index)) return index as number;
  throw badArgument(caller, 'algo', 'be the algo of a heuristic result', algo);
}

/** Whether the user's `algo` can compute the problem. */
export function supports(caller: string, algo: unknown, problem: Problem): boolean {
  const index = indexOfAlgo(caller, algo);
  const found = lookUp(caller, problem);
  return typeof found !== 'string' && found.some(({ kernel }) => kernel.index === index);
}
