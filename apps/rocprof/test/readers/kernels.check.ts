// Kernels, in a program built by hipcc and in one that compiles them as it runs.
import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { node, program, workspace } from '../cli.js';

describe('a matrix transpose', () => {
  const work = workspace({
    'input.txt': 'pmc: Wavefronts WORK_ITEMS\nrange: 0:1\nkernel: Transpose',
  });
  execFileSync('npx', [
    '--no',
    '--',
    'hipcc',
    program('transpose.hip'),
    '-o',
    work.path('transpose'),
  ]);
  const signature = 'matrixTranspose(float*, float const*, int)';

  it('shows its true grid and workgroup sizes', () => {
    expect(work.run('rocprof --sys-trace ./transpose').stdout).toBe('transposed\n');
    const sizes = { KernelName: signature, grd: '1048576', wgr: '16', wave_size: '32' };
    expect(work.csv('results.csv')).toMatchObject([
      { ...sizes, Index: '0', lds: '0' },
      { ...sizes, Index: '1', lds: '256' },
    ]);
    const events = work.events();
    expect(events.find(({ cat }) => cat === 'kernel').args).toMatchObject({
      grid: '256x256x1',
      block: '4x4x1',
    });
    expect(events.filter(({ ph }) => ph === 'f')).toHaveLength(4);
    expect(work.csv('results.roctx_stats.csv')).toMatchObject([{ Name: 'launches' }]);
  });

  it('has its waves counted', () => {
    work.run('rocprof -i input.txt --basenames on ./transpose');
    expect(work.csv('input.csv')).toMatchObject([
      { KernelName: 'matrixTranspose', Wavefronts: '65536', WORK_ITEMS: '1048576' },
    ]);
  });

  it('is traced from roctracer_start with --trace-start off', () => {
    work.run('rocprof --hip-trace --trace-start off -o late.csv ./transpose');
    expect(work.csv('late.hip_stats.csv')).toMatchObject([{ Name: 'hipMemcpy', Calls: '1' }]);
  });
});

it('shows the launches of hip.launchKernel and of a graph, each with an arrow from its call', () => {
  const work = workspace({ 'in.txt': 'pmc: SQ_WAVES' });
  expect(work.run('rocprof -i in.txt --hip-trace', node('kernels.cjs')).status).toBe(0);
  const ofGraph = { KernelName: 'fill(float*)', grd: '64', wgr: '32', lds: '0', SQ_WAVES: '2' };
  expect(work.csv('in.csv')).toMatchObject([
    { KernelName: 'fill(float*)', grd: '1000', wgr: '100', lds: '64', SQ_WAVES: '40' },
    ofGraph,
    ofGraph,
  ]);
  const events = work.events('in.json');
  const callAt = ({ tid, ts }) =>
    events.findLast((e) => e.ph === 'X' && e.tid === tid && e.ts === ts);
  expect(events.filter(({ ph }) => ph === 's').map((start) => callAt(start).name)).toEqual([
    'hipModuleLaunchKernel',
    'hipGraphLaunch',
    'hipGraphLaunch',
  ]);
});
