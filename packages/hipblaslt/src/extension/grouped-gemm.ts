import type { Stream } from '@rocjs/hip-runtime';
import { badArgument } from '../errors.js';
import type { Handle } from '../handle.js';
import { GemmInstance } from './gemm-instance.js';
import {
  arity,
  type DescriptorArguments,
  fromDescriptors,
  type GemmProblemType,
  type Member,
  memberFrom,
  problemTypeFrom,
  problemTypeOf,
  type SizeArguments,
  type StrideArguments,
  type TypeArguments,
} from './members.js';
import { type UserArguments, userArgumentsOf, withUserArguments } from './user-arguments.js';

/** The arguments of one problem, each as a list with a member for each problem. */
export type Lists<T extends unknown[]> = { [K in keyof T]: readonly T[K][] };

/** The arguments of each problem. A short list of epilogues or types repeats its last member. */
function byProblem(caller: string, lists: readonly unknown[]): unknown[][] {
  const [first] = lists;
  if (!Array.isArray(first) || first.length === 0) {
    throw badArgument(
      caller,
      'the first list',
      'be an array with a member for each problem',
      first,
    );
  }
  const count = first.length;
  const epilogueAt = (lists.length === arity.sizes ? arity.sizes : arity.strides) - 2;
  const columns = lists.map((given, at): unknown[] => {
    const list = at === arity.strides && !Array.isArray(given) ? [given] : given;
    const least = at === epilogueAt || at === arity.strides ? 1 : count;
    if (Array.isArray(list) && list.length >= least && list.length <= count) return list;
    throw badArgument(
      caller,
      `list ${at + 1}`,
      `have as many members as the first (${count})`,
      list,
    );
  });
  return Array.from(first, (_, i) => columns.map((list) => list[Math.min(i, list.length - 1)]));
}

/** Products of different sizes, run as one call: side by side if none touches another's output. */
export class GroupedGemm extends GemmInstance {
  readonly #types: GemmProblemType;

  /** Takes the types of problems that are set later, or lists of `matmul`'s arguments. */
  constructor(handle: Handle, ...lists: TypeArguments | Lists<DescriptorArguments>) {
    const caller = 'GroupedGemm';
    super(caller, handle, 'grouped_gemm');
    if (lists.length !== arity.descriptors) {
      this.#types = problemTypeFrom(caller, lists);
      return;
    }
    const members = byProblem(caller, lists).map((list, i) =>
      fromDescriptors(`${caller}, problem ${i}`, list),
    );
    this.setMembers(caller, members);
    this.#types = problemTypeOf((members[0] as Member).problem);
  }

  /** Sets the problems, from lists of what `Gemm.setProblem` takes. */
  setProblem(
    ...lists:
      | Lists<SizeArguments>
      | [...Lists<StrideArguments>, problemType?: GemmProblemType | readonly GemmProblemType[]]
      | Lists<DescriptorArguments>
  ): void {
    const caller = 'setProblem';
    const members = byProblem(caller, lists).map((list, i) =>
      memberFrom(`${caller}, problem ${i}`, list, this.#types),
    );
    this.setMembers(caller, members);
  }

  /** New objects that hold each problem's arguments, to be changed and given to `run`. */
  getDefaultValueForDeviceUserArguments(): UserArguments[] {
    return this.members('getDefaultValueForDeviceUserArguments').map(userArgumentsOf);
  }

  /** Computes the problems: as they were set, or with `userArgs`, which are checked and copied. */
  override run(stream?: Stream | null): void;
  override run(userArgs: readonly UserArguments[], stream?: Stream | null): void;
  override run(first?: unknown, stream?: Stream | null): void {
    const members = this.members('run');
    if (!Array.isArray(first)) {
      this.runMembers(members, (first as Stream | null | undefined) ?? stream);
      return;
    }
    if (first.length !== members.length) {
      throw badArgument(
        'run',
        'userArgs',
        `have a member for each problem (${members.length})`,
        first,
      );
    }
    const changed = members.map((member, i) =>
      withUserArguments('run', `userArgs[${i}]`, member, first[i]),
    );
    this.runMembers(changed, stream);
  }
}
