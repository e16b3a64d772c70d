// The third proof: programs and test matrices, through the stand-ins.

import { deepStrictEqual as equal, match, notEqual } from 'node:assert';
import { join } from 'node:path';
import { countReport, runClient, runPrograms } from './clients.js';
import { complete, declarationsIn, textOf, type Vendor } from './headers.js';
import { evaluate, run, succeed } from './processes.js';
import { environmentOf } from './stand-ins/build.js';
import type { Tally } from './tally.js';

const upstream = (file: string) => [
  '--yaml',
  join(process.env.UPSTREAM_MATRICES ?? '../shared/upstream', file),
];

/** With no file a client runs our own matrices. */
const MATRICES: [library: string, title: string, flags: string[]][] = [
  ['hipblas', 'hipblas_smoke.yaml', upstream('hipblas/include/hipblas_smoke.yaml')],
  [
    'hipblaslt',
    'quick cases',
    [...upstream('hipblaslt/gtest/matmul_gtest.yaml'), '--gtest_filter=quick_*'],
  ],
  ['hipblas', 'own matrices', []],
  ['hipblaslt', 'own matrices', []],
  ['rocblas', 'own matrices', []],
];

/** What the header would have a word for, if it had the thing that a reason for a skip names. */
const ABSENT: [reason: RegExp, inHeader: RegExp][] = [
  [/has no type 'f8_\w+_fnuz'/, /FNUZ/],
  [/has no attribute 'computeInputType/, /COMPUTE_INPUT_TYPE/],
  [/has no epilogue 'silu/, /EPILOGUE_(SWISH|SILU)/],
  [/has no epilogue 'gelu_erf/, /EPILOGUE_\w*ERF/],
];

/** A skip is in order if the case is for no platform, or the header or the library bears it out. */
function isJustified(vendor: Vendor, reason: string, symbols: string[]): boolean {
  if (/^known bug|\(\w+_flags\)$|\(gpu_arch\)$|private API$/.test(reason)) return true;
  if (/gave (CUBLAS_STATUS_NOT_SUPPORTED|rocblas_status_not_implemented)$/.test(reason))
    return true;
  const lacked = /^(\w+): cuBLAS has no such function$/.exec(reason)?.[1];
  if (lacked) {
    const stem = (name: string) => name.toLowerCase().replace(/^cublas|strided|batched|_v2/g, '');
    return !symbols.some((symbol) => stem(symbol) === stem(lacked));
  }
  return ABSENT.some(([says, word]) => says.test(reason) && !word.test(textOf(complete[vendor])));
}

async function checkTools(vendor: Vendor): Promise<void> {
  const tool = async (path: string, ...flags: string[]) =>
    (await succeed(process.execPath, [`apps/${path}.js`, ...flags], environmentOf(vendor))).stdout;
  match(await tool('hip-tools/bin/rocminfo'), /Name: +(gfx90a|sm_86)\n[\s\S]*Device Type: +GPU/);
  match(await tool('hip-tools/bin/hipconfig'), /^lib(rocblas|cublas) *: \/.*stand-ins/m);
  const timed = /gflops.*\n.*\d/i;
  match(await tool('bench/bin/hipblas-bench', '-f', 'gemm', '-r', 'f32_r', '-v', '1'), timed);
  match(await tool('bench/bin/hipblaslt-bench', '--precision', 'f32_r', '-v'), timed);
}

async function checkRoctx(): Promise<void> {
  const source = `const roctx = require('@rocjs/roctx');
    roctx.range('outer', () => roctx.mark('é'));
    roctx.rangeStop(roctx.rangeStart('free'));
    roctx.range('later', () => Promise.resolve());`;
  const { stderr } = await evaluate(source, environmentOf('amd'));
  const calls = ['push outer', 'mark é', 'pop', 'start free 101', 'stop 101'];
  equal(stderr.trimEnd().split('\n'), [
    ...calls,
    'push later',
    'pop',
    'start later 102',
    'stop 102',
  ]);
}

/** If the host could read it, a missed copy would go unnoticed. */
async function checkMemoryIsHidden(vendor: Vendor): Promise<void> {
  const source = `const hip = require('@rocjs/hip-runtime');
    const { address } = hip.interop.deviceArrayInfo(hip.malloc('u8', 1));
    const koffi = require('@koromix/koffi-linux-' + process.arch);
    console.log('reading');
    console.log(new Uint8Array(koffi.view(BigInt(address), 1))[0]);`;
  const script = `ulimit -c 0; "$0" -e "$1"`;
  const { ok, stdout } = await run(
    'sh',
    ['-c', script, process.execPath, source],
    environmentOf(vendor),
  );
  notEqual(ok, true);
  equal(stdout, 'reading\n');
}

export async function checkEndToEnd(tally: Tally, vendor: Vendor): Promise<void> {
  const variables = environmentOf(vendor);
  const symbols = [...declarationsIn(complete[vendor]).keys()];
  await tally.check(`${vendor}: device memory is unreadable`, () => checkMemoryIsHidden(vendor));
  await runPrograms(tally, vendor, variables);
  await tally.check(`${vendor}: the tools and the bench clients`, () => checkTools(vendor));
  if (vendor === 'amd') await tally.check('amd: roctx', checkRoctx);
  for (const [library, title, flags] of MATRICES) {
    if (library === 'rocblas' && vendor !== 'amd') continue;
    const report = await runClient(library, flags, variables);
    for (const reason of report.skips.keys()) {
      if (!isJustified(vendor, reason, symbols)) report.failures.push(`skipped: ${reason}`);
    }
    countReport(tally, `${vendor}: ${library}-test, ${title}`, report);
  }
}
