// Running a case's matmuls through the interface, and with the algorithms, that it asks for.
import type { Stream } from '@rocjs/hip-runtime';
import * as lt from '@rocjs/hipblaslt';
import type { Case } from '../case/case.js';
import { Mismatch } from '../check/check-claim.js';
import { descriptorArguments, strideArguments, typeArguments } from './arguments.js';
import type { Arrays, DeviceMemory } from './operands.js';
import { algoMethods, apiMethodOf, type Matmul } from './problem.js';

/** Matmuls with their arrays, as one interface has them. */
export interface Launcher {
  types: lt.TypeArguments;
  heuristic(count: number): lt.HeuristicResult[];
  supports(algo: lt.Algo): boolean;
  /** The call, ready to be made any number of times. */
  bind(algo: lt.Algo, stream: Stream | null): () => void;
}

type Interface = Omit<Launcher, 'types'>;

function throughMatmul(
  handle: lt.Handle,
  list: lt.DescriptorArguments,
  workspace: Uint8Array | null,
): Interface {
  const [desc, alpha, , a, , b, beta, , c, , d] = list;
  const bytes = workspace?.length ?? 0;
  const preference = lt.matmulPreferenceCreate({ maxWorkspaceBytes: bytes });
  return {
    heuristic: (count) => lt.matmulAlgoGetHeuristic(handle, desc, a, b, c, d, preference, count),
    supports: (algo) => lt.matmulIsAlgoSupported(handle, desc, alpha, a, b, beta, c, d, algo),
    bind: (algo, stream) => () => lt.matmul(handle, ...list, algo, workspace, bytes, stream),
  };
}

function throughInstance(
  gemm: lt.Gemm | lt.GroupedGemm,
  workspace: Uint8Array | null,
  useUserArgs = false,
): Interface {
  return {
    heuristic: (count) => gemm.algoGetHeuristic(count),
    supports: (algo) => gemm.isAlgoSupported(algo),
    bind(algo, stream) {
      gemm.initialize(algo, workspace, useUserArgs, stream);
      if (!(useUserArgs && gemm instanceof lt.GroupedGemm)) return () => gemm.run(stream);
      const userArgs = gemm.getDefaultValueForDeviceUserArguments();
      return () => gemm.run(userArgs, stream);
    },
  };
}

/** From the arguments of each problem to a list for each argument. */
function byArgument<T extends unknown[]>(problems: T[]): lt.Lists<T> {
  return problems[0]?.map((_, at) => problems.map((list) => list[at])) as lt.Lists<T>;
}

/** With `memory`, alpha and beta are put in device memory too. */
export function launcherOf(
  handle: lt.Handle,
  input: Case,
  matmuls: Matmul[],
  arrays: Arrays[],
  memory?: DeviceMemory,
): Launcher {
  const method = apiMethodOf(input);
  const types = typeArguments(matmuls[0] as Matmul);
  const bytes = Number(input.user_allocated_workspace ?? 0);
  const workspace = bytes > 0 ? new Uint8Array(bytes) : null;
  const state = method === 'cpp' ? strideArguments : descriptorArguments;
  const problems = matmuls.map((matmul, index) => state(matmul, arrays[index] as Arrays, memory));
  // setProblem tells its forms apart by their lengths.
  const lists = problems as lt.DescriptorArguments[];
  const first = lists[0] as lt.DescriptorArguments;
  if (method === 'c') return { types, ...throughMatmul(handle, first, workspace) };
  const gemm = input.grouped_gemm
    ? new lt.GroupedGemm(handle, ...types)
    : new lt.Gemm(handle, ...types);
  if (gemm instanceof lt.GroupedGemm) gemm.setProblem(...byArgument(lists));
  else gemm.setProblem(...first);
  return { types, ...throughInstance(gemm, workspace, Boolean(input.use_user_args)) };
}

function search(handle: lt.Handle, input: Case, launcher: Launcher): lt.Algo[] {
  const algosOf = (results: lt.HeuristicResult[]) => results.map(({ algo }) => algo);
  const method = algoMethods[Number(input.algo_method ?? 0)];
  if (!method) throw new Error(`algo_method must be 0, 1 or 2, got ${input.algo_method}`);
  if (method === 'heuristic') {
    const count = Number(input.requested_solution_num ?? 1);
    return algosOf(launcher.heuristic(count < 0 ? Number.MAX_SAFE_INTEGER : count));
  }
  const stated = Number(input.solution_index ?? -1);
  if (method === 'index' && stated >= 0) return algosOf(lt.getAlgosFromIndex(handle, [stated]));
  const kind = input.grouped_gemm ? 'grouped_gemm' : 'gemm';
  const all = algosOf(lt.getAllAlgos(handle, kind, ...launcher.types)).filter(launcher.supports);
  if (method === 'all') return all;
  return algosOf(lt.getAlgosFromIndex(handle, all.slice(0, 1).map(lt.getIndexFromAlgo)));
}

/** The algorithms that a case's `algo_method` finds. There is at least one. */
export function algorithmsOf(handle: lt.Handle, input: Case, launcher: Launcher): lt.Algo[] {
  const algos = search(handle, input, launcher);
  if (algos.length > 0) return algos;
  // The heuristic says what it is that no algorithm takes.
  launcher.heuristic(1);
  throw new Mismatch('no listed algorithm supports a problem that the heuristic accepts');
}
