// Checks the packages as npm would ship them. The workspace must be built.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkNoInstallScript, checkNoPrivatePackage, checkReadmeAndLicense } from './contents.js';
import { install, root, run, workspaces } from './installation.js';
import { checkEntryPoint, checkProgram, compileConsumer, entryPoints, programs } from './usage.js';

let passed = 0;
let failed = 0;

function check(claim: string, body: () => void): void {
  try {
    body();
    passed++;
    console.log(`ok      ${claim}`);
  } catch (error) {
    failed++;
    console.log(`FAILED  ${claim}: ${(error as Error).message}`);
  }
}

const all = workspaces();
const privateNames = all.filter((manifest) => manifest.private).map(({ name }) => name);
const publishedNames = all.filter((manifest) => !manifest.private).map(({ name }) => name);

const scratch = mkdtempSync(join(tmpdir(), 'rocjs-packaging-'));
try {
  const { project, packages } = install(publishedNames, scratch);
  for (const installed of packages) {
    const { manifest } = installed;
    const { name } = manifest;
    check(`${name} has a README and a LICENSE`, () => checkReadmeAndLicense(installed));
    check(`${name} has no install script`, () => checkNoInstallScript(installed));
    check(`${name} needs no private package`, () => checkNoPrivatePackage(installed, privateNames));
    for (const entry of entryPoints(manifest)) {
      check(`${entry} gives import and require the same`, () => checkEntryPoint(project, entry));
    }
    for (const program of programs(manifest)) {
      check(`${program} runs`, () => checkProgram(project, program));
    }
  }
  const entries = packages.flatMap(({ manifest }) => entryPoints(manifest));
  check('ESM and CommonJS consumers type-check', () => compileConsumer(project, entries));
  check('sgemm is right through import', () => run(project, process.execPath, 'sgemm.mjs'));
  check('sgemm is right through require', () => run(project, process.execPath, 'sgemm.cjs'));
  check('a BLAS call is traced', () => run(project, process.execPath, 'traced.mjs'));
  check('a kernel compiles and runs', () => run(project, process.execPath, 'kernel.mjs'));
  check('hipcc builds a program that runs', () => {
    const source = join(root, 'apps/hip-tools/test/programs/algorithms/histogram.hip');
    run(project, 'node_modules/.bin/hipcc', source, '-o', 'histogram');
    run(project, './histogram');
  });
  check('@rocjs/roctx works alone', () => {
    const alone = install(['@rocjs/roctx'], mkdtempSync(join(scratch, 'alone-')));
    run(alone.project, process.execPath, '--eval', "require('@rocjs/roctx').mark('x')");
  });
} finally {
  rmSync(scratch, { recursive: true });
}

console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
