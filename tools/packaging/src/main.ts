// Checks the packages as npm would ship them. The workspace must be built.
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import {
  checkNoInstallScript,
  checkNoPrivatePackage,
  checkReadmeAndLicense,
  checkSize,
} from './contents.js';
import { install, installWithPnpm, neededBy, pack, run, type Tarball } from './installation.js';
import { checkPublint, checkTypes } from './linters.js';
import { checkEntryPoint, checkProgram, compileConsumer } from './usage.js';
import { checkBump } from './versioning.js';
import { entryPoints, programs, published, root, workspaces } from './workspace.js';

let passed = 0;
let failed = 0;

/** What the body gives, if it is text, is shown beside the claim. */
async function check(claim: string, body: () => unknown): Promise<void> {
  try {
    const note = await body();
    passed++;
    console.log(`ok      ${claim}${note && typeof note === 'string' ? `: ${note}` : ''}`);
  } catch (error) {
    failed++;
    console.log(`FAILED  ${claim}: ${(error as Error).message}`);
  }
}

const privateNames = workspaces().flatMap((manifest) => (manifest.private ? manifest.name : []));
const entries = published().flatMap(entryPoints);

async function checkContents(tarballs: Tarball[], project: string): Promise<void> {
  for (const [i, installed] of install(tarballs, project).entries()) {
    const { name } = installed.manifest;
    const tarball = tarballs[i] as Tarball;
    await check(`${name} has a README and a LICENSE`, () => checkReadmeAndLicense(installed));
    await check(`${name} has no install script`, () => checkNoInstallScript(installed));
    await check(`${name} needs no private package`, () =>
      checkNoPrivatePackage(installed, privateNames),
    );
    await check(`${name} passes publint`, () => checkPublint(tarball));
    if (entryPoints(installed.manifest).length === 0) continue;
    await check(`${name} passes arethetypeswrong`, () => checkTypes(tarball));
  }
}

async function checkUse(manager: string, project: string, consumers: string[]): Promise<void> {
  for (const entry of entries) {
    await check(`${manager}: ${entry} gives import and require the same`, () =>
      checkEntryPoint(project, entry),
    );
  }
  for (const program of published().flatMap(programs)) {
    await check(`${manager}: ${program} runs`, () => checkProgram(project, program));
  }
  await check(`${manager}: hipcc builds a program that runs`, () => {
    const source = join(root, 'apps/hip-tools/test/programs/algorithms/histogram.hip');
    run(project, 'node_modules/.bin/hipcc', source, '-o', 'histogram');
    run(project, './histogram');
  });
  for (const consumer of consumers) {
    const copy = join(project, 'copies', basename(consumer));
    cpSync(consumer, copy);
    await check(`${manager}: ${basename(consumer)} is right`, () =>
      run(project, process.execPath, copy),
    );
  }
}

const scratch = mkdtempSync(join(tmpdir(), 'rocjs-packaging-'));
try {
  const tarballs = pack(
    published().map(({ name }) => name),
    scratch,
  );
  const [byNpm, byPnpm] = [join(scratch, 'npm'), join(scratch, 'pnpm')];
  await checkContents(tarballs, byNpm);
  let consumers: string[] = [];
  await check('ESM and CommonJS consumers type-check', () => {
    consumers = compileConsumer(byNpm, entries);
  });
  await checkUse('npm', byNpm, consumers);
  await check('pnpm installs them', () => installWithPnpm(tarballs, byPnpm));
  await checkUse('pnpm', byPnpm, consumers);

  await check('@rocjs/roctx works alone', () => {
    const project = join(scratch, 'roctx');
    install(
      tarballs.filter(({ name }) => name === '@rocjs/roctx'),
      project,
    );
    run(project, process.execPath, '--eval', "require('@rocjs/roctx').mark('x')");
  });
  await check('@rocjs/hipblas works with only what it needs, in under 15 MB', () => {
    const project = join(scratch, 'hipblas');
    install(neededBy('@rocjs/hipblas', tarballs), project);
    run(project, process.execPath, '--eval', "require('@rocjs/hipblas/linalg').inv([[2]])");
    return checkSize(join(project, 'node_modules'), 15);
  });
  for (const name of ['rocsolver', 'hipblaslt']) {
    await check(`a change of ${name} bumps only it and its dependants`, () =>
      checkBump(`@rocjs/${name}`, join(scratch, `bump-${name}`)),
    );
  }
} finally {
  rmSync(scratch, { recursive: true });
}

console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
