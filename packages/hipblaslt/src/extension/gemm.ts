import type { Handle } from '../handle.js';
import { GemmInstance } from './gemm-instance.js';
import {
  arity,
  type DescriptorArguments,
  fromDescriptors,
  type GemmProblemType,
  memberFrom,
  problemTypeFrom,
  problemTypeOf,
  type SizeArguments,
  type StrideArguments,
  type TypeArguments,
} from './members.js';

/** One product, or a strided batch, that is set up once and run many times. */
export class Gemm extends GemmInstance {
  readonly #types: GemmProblemType;

  /** Takes the types of a problem that is set later, or a whole problem as `matmul` does. */
  constructor(handle: Handle, ...list: TypeArguments | DescriptorArguments) {
    super('Gemm', handle, 'gemm');
    if (list.length !== arity.descriptors) {
      this.#types = problemTypeFrom('Gemm', list);
      return;
    }
    const member = fromDescriptors('Gemm', list);
    this.setMembers('Gemm', [member]);
    this.#types = problemTypeOf(member.problem);
  }

  /** Sets the problem. Descriptors are copied; arrays are kept, and checked by each `run`. */
  setProblem(
    ...list:
      | SizeArguments
      | [...StrideArguments, problemType?: GemmProblemType]
      | DescriptorArguments
  ): void {
    this.setMembers('setProblem', [memberFrom('setProblem', list, this.#types)]);
  }
}
