// Builds the shim, and runs Netlib's twelve testers on each ISA that this machine has.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { getDeviceProperties } from '@rocjs/hip-runtime';
import { shimSource } from './shim.js';
import { runTester } from './testers.js';

const inRepository = (path: string) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

function buildShim(folder: string): void {
  const device = inRepository(`packages/hip-runtime/prebuilds/${process.platform}-${process.arch}`);
  const includes = [
    'tools/netlib/native',
    'packages/rocblas/native',
    'packages/cpu-kernels/include',
    'packages/hip-runtime/include',
  ];
  writeFileSync(join(folder, 'shim.cpp'), shimSource());
  execFileSync(
    process.env.CXX ?? 'c++',
    [
      ...['-std=c++20', '-O1', '-shared', '-fPIC', 'shim.cpp', '-o', 'libblas.so.3'],
      ...includes.map((path) => `-I${inRepository(path)}`),
      inRepository('packages/cpu-kernels/dist/librocjs_cpu_kernels.a'),
      ...[`-L${device}`, `-Wl,-rpath,${device}`, '-lrocjs_hip'],
    ],
    { cwd: folder, stdio: 'inherit' },
  );
}

const best = getDeviceProperties().isa;
const isas = new Set([best, best === 'avx512' ? 'avx2' : best, 'scalar']);
const folder = mkdtempSync(join(tmpdir(), 'rocjs-netlib-'));
let [passed, failed] = [0, 0];
try {
  buildShim(folder);
  for (const isa of isas) {
    for (const level of [1, 2, 3]) {
      for (const letter of 'sdcz') {
        const verdicts = runTester(folder, level, letter, isa);
        console.log(`xblat${level}${letter} on ${isa}: ${verdicts.passed} verdicts of pass`);
        for (const failure of verdicts.failures) console.log(`  ${failure}`);
        passed += verdicts.passed;
        failed += verdicts.failures.length;
      }
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
