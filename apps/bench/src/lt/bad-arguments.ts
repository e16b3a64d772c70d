// What a `matmul_bad_arg` case means.
import * as lt from '@rocjs/hipblaslt';
import type { Case } from '../case/case.js';
import { Mismatch } from '../check/check-claim.js';
import { expectStatus } from '../testing/expectation.js';
import { verify } from './reference.js';
import { destroyed, sampleOf } from './sample.js';

/** Each bad argument is refused and leaves D alone. With none, the same call is right. */
export function checkBadArguments(input: Case): void {
  const [M, N, K] = [9, 7, 5];
  const sample = sampleOf({ ...input, M, N, K, transA: 'N', transB: 'N', alpha: 1, beta: 2 });
  const { problem, before, operands, matmul } = sample;
  const refuses = (status: string, name: string, what: string, value: unknown) => {
    expectStatus(status, `${name} = ${what}`, () => matmul({ [name]: value }));
    if (operands.D.firstDifference(before.D) === undefined) return;
    throw new Mismatch(`D was changed by a call with ${name} = ${what}`);
  };

  refuses('not_initialized', 'handle', 'null', null);
  refuses('not_initialized', 'handle', 'a destroyed one', destroyed(lt.createHandle()));
  for (const name of 'desc alpha A Adesc B Bdesc beta C D Ddesc'.split(' ')) {
    refuses('invalid_value', name, 'null', null);
  }
  for (const name of ['A', 'B', 'C', 'D'] as const) {
    const { layout, array } = operands[name];
    const { type, rows, cols } = layout;
    refuses('invalid_value', name, 'an array one short', array.subarray(1));
    refuses('invalid_value', name, 'an array of another type', new BigInt64Array(array.length));
    const layouts = {
      'another shape': lt.matrixLayoutCreate(type, rows - 1, cols),
      'a short ld': lt.matrixLayoutCreate(type, rows, cols, rows - 1),
      'another batch count': lt.matrixLayoutCreate(type, rows, cols, rows, { batchCount: 2 }),
      'a destroyed one': destroyed(lt.matrixLayoutCreate(type, rows, cols)),
    };
    for (const [what, value] of Object.entries(layouts)) {
      refuses('invalid_value', `${name}desc`, what, value);
    }
  }
  const withBias = lt.matmulDescCreate(problem.computeType, undefined, { epilogue: 'bias' });
  refuses('invalid_value', 'desc', 'one whose bias is null', withBias);
  const otherSums = lt.matmulDescCreate(problem.computeType === 'f64' ? 'f32' : 'f64');
  refuses('not_supported', 'desc', 'one of another compute type', otherSums);
  refuses('invalid_value', 'algo', 'an unlisted one', { index: 1e6, name: 'unlisted' });
  refuses('invalid_value', 'workspaceSize', '-1', -1);
  refuses('invalid_value', 'stream', 'a number', 1);

  matmul();
  verify(problem, before, operands);
}
