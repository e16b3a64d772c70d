import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as blas from '@rocjs/rocblas';
import { afterAll, afterEach, describe, expect, test, vi } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'rocjs-overrides-'));
const path = join(folder, 'tuned.csv');
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

function handleWith(content) {
  writeFileSync(path, content);
  vi.stubEnv('ROCBLAS_TENSILE_GEMM_OVERRIDE_PATH', path);
  return blas.createHandle();
}

// With long columns and only two of them, the kernels cut a sum into blocks of different lengths
// whatever the size of the caches, so the bits tell which one ran.
const [m, n, k] = [520, 2, 100];
const A = new Float64Array(2 * m * k).map((_, i) => Math.sin(i));
const B = new Float64Array(2 * k * n).map((_, i) => Math.cos(i));
const shape = ['N', 'N', m, n, k, 1];
const T = 'cf64';

function bits(run) {
  const C = new Float64Array(2 * m * n);
  run(C);
  return Buffer.from(C.buffer).toString('base64');
}
const gemmEx = (h, C, ...choice) =>
  blas.gemmEx(h, ...shape, A, T, m, B, T, k, 0, C, T, m, C, T, m, T, ...choice);
const forms = {
  zgemm: (h, C) => blas.zgemm(h, 'n', 'n', m, n, k, 1, A, m, B, k, 0, C, m),
  zgemmBatched: (h, C) => blas.zgemmBatched(h, ...shape, [A], m, [B], k, 0, [C], m, 1),
  zgemmStridedBatched: (h, C) =>
    blas.zgemmStridedBatched(h, ...shape, A, m, 0, B, k, 0, 0, C, m, 0, 1),
  gemmEx,
  gemmBatchedEx: (h, C) =>
    blas.gemmBatchedEx(h, ...shape, [A], T, m, [B], T, k, 0, [C], T, m, [C], T, m, 1, T),
  gemmStridedBatchedEx: (h, C) =>
    blas.gemmStridedBatchedEx(h, ...shape, A, T, m, 0, B, T, k, 0, 0, C, T, m, 0, C, T, m, 0, 1, T),
};

const plain = blas.createHandle();
const solutions = blas.gemmExGetSolutionsByType(plain, T, T, T);
const bitsOf = (index) => bits((C) => gemmEx(plain, C, 'solution_index', index));
const usual = bitsOf(0);
const other = solutions.find((index) => bitsOf(index) !== usual);
const kernelOf = (handle, run = forms.zgemm) => {
  const got = bits((C) => run(handle, C));
  return got === usual ? 'default' : got === bitsOf(other) && 'listed';
};

const header =
  'transA,transB,M,N,batch_count,K,alpha,beta,lda,ldb,ldc,input_type,output_type,compute_type,solution_index';
const row = `N,N,${m},${n},1,${k},1,0,${m},${k},${m},f64_c,f64_c,f64_c,${other}`;
const clean = `# rocblas-gemm-tune format 1\n${header}\n${row}\n`;
const rowWith = (column, value) =>
  row.split(',').with(header.split(',').indexOf(column), value).join();

describe('an override', () => {
  test.each(Object.keys(forms))('changes the kernel of %s', (name) => {
    expect(kernelOf(plain, forms[name])).toBe('default');
    expect(kernelOf(handleWith(clean), forms[name])).toBe('listed');
  });

  test('holds beside diagnostics', () => {
    vi.stubEnv('ROCBLAS_CHECK_NUMERICS', '4');
    expect(kernelOf(handleWith(clean))).toBe('listed');
  });

  test('yields to a solution that the call names', () => {
    const named = (h, C) => gemmEx(h, C, 'solution_index', solutions[0]);
    expect(kernelOf(handleWith(clean), named)).toBe('default');
  });

  test.each([
    ...['M', 'N', 'K', 'batch_count', 'lda', 'ldb', 'ldc'].map((column) => [column, 7]),
    ['transA', 'T'],
    ['transB', 'T'],
  ])('is not for a problem with another %s', (column, value) => {
    expect(kernelOf(handleWith(`${header}\n${rowWith(column, value)}`))).toBe('default');
  });

  test("is the last row with the call's beta, or else the last with any", () => {
    const reset = rowWith('solution_index', 0);
    expect(kernelOf(handleWith(`${clean}${reset}`))).toBe('default');
    expect(kernelOf(handleWith(`${header}\n${reset}\n${rowWith('beta', 1)}`))).toBe('default');
    expect(kernelOf(handleWith(`${header}\n${rowWith('beta', 1)}`))).toBe('listed');
  });

  test('leaves errors in the words of the function that was called', () => {
    expect(() => forms.zgemm(handleWith(clean), new Float64Array(3))).toThrow(/^zgemm: C must/);
  });
});

describe('the file', () => {
  const reversed = (line) => line.split(',').reverse().join();
  test.each([
    ['a byte-order mark and CRLF', `\uFEFF${clean.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\uFEFF${clean}`, 'utf16le')],
    ['stray spaces and empty rows', `\n${clean.replaceAll(',', ' , ')},,,\n`],
    ['quotes and semicolons', `${header}\n${row}`.replace(/\w+/g, '"$&"').replaceAll(',', ';')],
    ['its columns in another order', `${reversed(header)}\n${reversed(row)}`],
    ['a second table', `${header}\n\nstride_a,${header}\n0,${row}`],
  ])('may have %s', (_, content) => {
    expect(kernelOf(handleWith(content))).toBe('listed');
  });

  test.each([
    [clean.replace('format 1', 'format 2'), ':1: the file has format 2'],
    ['', ':1: there is no header'],
    [clean.replace('ldb,', ''), ':2: the header lacks ldb'],
    [clean.replace('alpha', 'K'), ':2: the header has K twice'],
    [`${clean}N,N,4`, ':4: the row has 3 cells and its header 15'],
    [`${clean}${rowWith('M', 'x')}`, ':4: M must be a whole number, got "x"'],
    [`${clean}${rowWith('input_type', 'real')}`, ':4: input_type must be a type'],
  ])('is refused with its line: %#', (content, message) => {
    expect(() => handleWith(content)).toThrow(path + message);
  });

  test('must exist', () => {
    vi.stubEnv('ROCBLAS_TENSILE_GEMM_OVERRIDE_PATH', join(folder, 'absent.csv'));
    expect(blas.createHandle).toThrow(/OVERRIDE_PATH: cannot read .*absent.csv: there is no such/);
  });

  test('may list an unknown solution, which is ignored with one warning', () => {
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    const content = `${clean}${rowWith('solution_index', 3788)}`;
    handleWith(content);
    expect(kernelOf(handleWith(content))).toBe('listed');
    expect(warn.mock.calls).toEqual([
      [expect.stringMatching(/tuned.csv:4: solution_index must be .* got 3788/), 'RocblasWarning'],
    ]);
  });
});
