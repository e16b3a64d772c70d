// The file that rocblas-gemm-tune writes and ROCBLAS_TENSILE_GEMM_OVERRIDE_PATH names.
import { type ElementType, parseClientType } from '@rocjs/blas-spec';

const problemColumns = 'transA transB M N batch_count K alpha beta lda ldb ldc'.split(' ');
const kernelColumns = ['input_type', 'output_type', 'compute_type', 'solution_index'];
const version = 1;

/** What a writer needs: the optional first line, and the columns of each kind of table. */
export const overrideFormat = {
  versionLine: `# rocblas-gemm-tune format ${version}`,
  columns: [...problemColumns, ...kernelColumns],
  stridedColumns: [...problemColumns, 'stride_a', 'stride_b', 'stride_c', ...kernelColumns],
};

/** One row: a problem, and the solution to run it with. */
export interface Override {
  line: number;
  transA: string;
  transB: string;
  m: number;
  n: number;
  k: number;
  batchCount: number;
  beta: number;
  lda: number;
  ldb: number;
  ldc: number;
  inputType: ElementType;
  outputType: ElementType;
  computeType: ElementType;
  solutionIndex: number;
}

/** A line that cannot be read. */
export class BadLine extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

/** No cell has a separator in it, so quotes are only ever decoration. */
function cellsOf(text: string): string[] {
  const cells = text.split([';', ','].find((mark) => text.includes(mark)) ?? '\t');
  return cells.map((cell) => cell.trim().replace(/^"\s*(.*?)\s*"$/, '$1'));
}

function readHeader(line: number, cells: string[]): string[] {
  const names = cells.map((cell) => cell.toLowerCase());
  const count = (column: string) => names.filter((name) => name === column.toLowerCase()).length;
  const needed = overrideFormat.columns.filter((column) => column !== 'alpha');
  const missing = needed.filter((column) => count(column) === 0);
  if (missing.length > 0) throw new BadLine(line, `the header lacks ${missing.join(', ')}`);
  const repeated = needed.find((column) => count(column) > 1);
  if (repeated) throw new BadLine(line, `the header has ${repeated} twice`);
  return names;
}

function readRow(line: number, header: string[], cells: string[]): Override {
  const used = (list: string[]) => list.findLastIndex(Boolean) + 1;
  if (used(cells) > header.length || cells.length < used(header)) {
    throw new BadLine(line, `the row has ${cells.length} cells and its header ${header.length}`);
  }
  function cell<T>(column: string, expected: string, parse: (text: string) => T | undefined): T {
    const text = cells[header.indexOf(column.toLowerCase())] ?? '';
    const value = text === '' ? undefined : parse(text);
    if (value !== undefined) return value;
    throw new BadLine(line, `${column} must be ${expected}, got ${JSON.stringify(text)}`);
  }
  const numberThat = (holds: (value: number) => boolean) => (text: string) =>
    holds(Number(text)) ? Number(text) : undefined;
  const isSize = (value: number) => Number.isSafeInteger(value) && value >= 0;
  const size = (column: string) => cell(column, 'a whole number', numberThat(isSize));
  const letter = (column: string) =>
    cell(column, 'N, T or C', (text) => /^[NTC]$/.exec(text.toUpperCase())?.[0]);
  const type = (column: string) =>
    cell(column, 'a type such as f32_r', (text) => parseClientType(text.toLowerCase()));
  return {
    line,
    transA: letter('transA'),
    transB: letter('transB'),
    m: size('M'),
    n: size('N'),
    k: size('K'),
    batchCount: size('batch_count'),
    // A spreadsheet that separates with semicolons writes a decimal comma.
    beta: cell('beta', 'a number', (text) => numberThat(Number.isFinite)(text.replace(',', '.'))),
    lda: size('lda'),
    ldb: size('ldb'),
    ldc: size('ldc'),
    inputType: type('input_type'),
    outputType: type('output_type'),
    computeType: type('compute_type'),
    solutionIndex: cell('solution_index', 'an integer', numberThat(Number.isSafeInteger)),
  };
}

function checkVersion(line: number, comment: string): void {
  const found = /^#\s*rocblas-gemm-tune\s+format\s+(\S+)/.exec(comment)?.[1];
  if (found === undefined || Number(found) === version) return;
  throw new BadLine(line, `the file has format ${found}, and this rocblas reads format ${version}`);
}

/** The rows of a file. It may hold several tables, each under its own header. */
export function parseOverrides(text: string): Override[] {
  const rows: Override[] = [];
  let header: string[] | undefined;
  for (const [index, written] of text.split('\n').entries()) {
    const line = index + 1;
    const cells = cellsOf(written);
    const first = cells.find(Boolean);
    if (first === undefined || (line === 1 && first.startsWith('sep='))) continue;
    if (first.startsWith('#')) checkVersion(line, cells.join(' ').trim());
    else if (!header || cells.some((cell) => /^transa$/i.test(cell))) {
      header = readHeader(line, cells);
    } else rows.push(readRow(line, header, cells));
  }
  if (!header) throw new BadLine(1, 'there is no header, such as rocblas-gemm-tune prints');
  return rows;
}
