// upstream-counts.ts FOLDER: checks the reader of test matrices against AMD's, which are in FOLDER
// with a README.md whose table has the number of cases that AMD's generators make of each file.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Case } from '../apps/bench/src/case/case.js';
import { type ReadOptions, readCases } from '../apps/bench/src/matrix/index.js';

type Library = ReadOptions['library'];

const upstream = process.argv[2] ?? '';
const tableRow = /^\| (\S+\.yaml)[^|]*\| ([\d,]+) \| ([\d,]+)(?: \(([\d,]+) apart from `api`\))?/gm;
const rows = [...readFileSync(join(upstream, 'README.md'), 'utf8').matchAll(tableRow)];
let passed = 0;
let failed = 0;

function check(what: string, actual: unknown, expected: unknown): void {
  if (actual === expected) passed++;
  else failed++;
  console.log(actual === expected ? `ok ${what}` : `FAILED ${what}: ${actual}, not ${expected}`);
}

/** The first field in which two cases differ. hipBLASLt's `workspace_size` is a default of no field. */
function difference(a: Case, b: Case | undefined): string | undefined {
  if (!b) return 'a missing case';
  for (const key in a) {
    if (key !== 'workspace_size' && !Object.is(a[key], b[key])) return `${a.name}: ${key}`;
  }
  return undefined;
}

/** Counts a file's cases, and compares them in order with those of its twin among our files. */
function survey(file: string, library: Library, withoutApi?: Set<string>) {
  const twins = readCases(join(hidden, file), { library })[Symbol.iterator]();
  const found = { all: 0, quick: 0, differs: undefined as string | undefined };
  for (const input of readCases(join(upstream, file), { library })) {
    found.all++;
    found.differs ??= difference(input, twins.next().value);
    if (input.category !== 'quick') continue;
    found.quick++;
    withoutApi?.add(JSON.stringify({ ...input, api: undefined }, Object.keys(input).sort()));
  }
  if (!twins.next().done) found.differs ??= 'an extra case';
  return found;
}

/** A matrix that uses every anchor of a library's common file, which its matrices do not. */
function writeAnchorMatrix(library: Library): string {
  const common = join(upstream, library, 'include', `${library}_common.yaml`);
  const anchors =
    readFileSync(common, 'utf8')
      .replace(/#.*/g, '')
      .match(/(?<=&)\w+/g) ?? [];
  const tests = anchors.map(
    (name) => `- { name: ${name}, function: f, ${/^c_/.test(name) ? 'N' : 'precision'}: *${name} }`,
  );
  const file = join(hidden, `${library}-anchors.yaml`);
  writeFileSync(file, [`include: ${library}_common.yaml`, 'Tests:', ...tests].join('\n'));
  return file;
}

const hidden = mkdtempSync(join(tmpdir(), 'matrices-'));
try {
  const filter = (path: string) => !/blas(lt)?_common\.yaml$/.test(path);
  cpSync(upstream, hidden, { recursive: true, filter });
  check('the README has a table of counts', rows.length > 0, true);
  for (const [, file = '', ...columns] of rows) {
    const [all, quick, distinct] = columns.map((count) => Number(count?.replaceAll(',', '')));
    const withoutApi = distinct ? new Set<string>() : undefined;
    const found = survey(file, file.split('/')[0] as Library, withoutApi);
    check(`${file}: ${all} cases`, found.all, all);
    check(`${file}: ${quick} quick`, found.quick, quick);
    if (withoutApi) check(`${file}: ${distinct} quick apart from api`, withoutApi.size, distinct);
    check(`${file}: the same cases with our common file`, found.differs, undefined);
  }
  for (const library of ['hipblas', 'rocblas', 'hipblaslt'] as const) {
    const file = writeAnchorMatrix(library);
    const ours = [...readCases(file, { library })];
    const includeDirs = [join(upstream, library, 'include')];
    const theirs = [...readCases(file, { library, includeDirs })];
    const differs = theirs.map((input, index) => difference(input, ours[index])).find(Boolean);
    check(`${library}: every anchor means the same`, differs ?? ours.length, theirs.length);
  }
  const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
  check(`${megabytes} MB at most, which is under 500`, megabytes < 500, true);
} finally {
  rmSync(hidden, { recursive: true, force: true });
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;
