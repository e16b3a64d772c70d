import { expect, test } from 'vitest';
import { parseOverrides } from '../src/overrides/format.js';

const table = `transA,transB,M,N,batch_count,K,beta,lda,ldb,ldc,input_type,output_type,compute_type,solution_index
N,N,2,3,1,4,0.5,2,4,2,f32_r,f32_r,f32_r,1`;

test('a table reads the same as a European spreadsheet saves it', () => {
  const saved = `sep=;\n${table.replaceAll(',', ';').replace('0.5', '0,5')}`;
  expect(parseOverrides(saved)).toEqual([{ ...parseOverrides(table)[0], beta: 0.5, line: 3 }]);
});
