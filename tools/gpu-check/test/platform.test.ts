// What needs no vendor's file. The rest is .ci/suites/gpu.sh.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { evaluate } from '../src/processes.js';

const folder = mkdtempSync(join(tmpdir(), 'rocjs-gpu-'));
afterAll(() => rmSync(folder, { recursive: true }));

const answer = async (source: string, variables: NodeJS.ProcessEnv) =>
  JSON.parse(
    (await evaluate(`console.log(JSON.stringify((() => {${source}})()))`, variables)).stdout,
  );

/** Has every load fail as on a machine with no vendor's library, whatever this one has. */
const WITHOUT_LIBRARIES = `
  const koffi = require('@koromix/koffi-linux-' + process.arch);
  const { load } = koffi;
  koffi.load = (file) => load(file.startsWith(${JSON.stringify(folder)}) ? file : 'libabsent.so');`;

const FAILURES = `${WITHOUT_LIBRARIES}
  const calls = [hip.getDeviceCount, blas.createHandle, lt.createHandle];
  return calls.map((call) => { try { call(); } catch (e) { return e.status + ' ' + e.message; } });`;

describe('HIP_PLATFORM', () => {
  it('loads nothing of the GPU backends for the CPU device', async () => {
    const source = `blas.sscal(blas.createHandle(), 1, 2, new Float32Array(1), 1);
      lt.createHandle();
      require('@rocjs/roctx').mark('here');
      return [hip.getPlatform(), Object.keys(require.cache).filter((f) => /koffi|msgpack|dist.gpu/.test(f))];`;
    expect(await answer(source, { HIP_PLATFORM: '' })).toEqual(['cpu', []]);
  });

  it.each([
    [' AMD\r', 'ROCM_PATH', 'libamdhip64.so.7, libamdhip64.so.6', '/opt/rocm/lib'],
    ['nvidia', 'CUDA_PATH', 'libcudart.so.13, libcudart.so.12', '/usr/local/cuda/lib64'],
  ])(
    'as %j says which libraries it looked for, and where',
    async (name, variable, files, usual) => {
      const failures: string[] = await answer(FAILURES, { HIP_PLATFORM: name, [variable]: folder });
      expect(failures).toHaveLength(3);
      for (const failure of failures) {
        expect(failure).toMatch(/^not_initialized /);
        for (const part of [files, `${folder}/lib`, "loader's path", usual, `set ${variable}`]) {
          expect(failure).toContain(part);
        }
      }
    },
  );

  it('says why a library that is there does not load', async () => {
    const broken = join(folder, 'broken/lib64');
    mkdirSync(broken, { recursive: true });
    writeFileSync(join(broken, 'libamdhip64.so.6'), 'text');
    const [failure] = await answer(FAILURES, {
      HIP_PLATFORM: 'amd',
      ROCM_PATH: join(broken, '..'),
    });
    expect(failure).toMatch(/libamdhip64\.so\.6 is there but does not load: .*too short/);
  });

  it('as nvidia sends the users of rocblas to hipblas', async () => {
    const source = `try { require('@rocjs/rocblas').createHandle(); } catch (e) { return e.message; }`;
    expect(await answer(source, { HIP_PLATFORM: 'nvidia' })).toMatch(
      /no rocBLAS; use @rocjs\/hipblas/,
    );
  });
});
