import { describe, expect, it } from 'vitest';
import { awkwardNames, node, workspace } from './cli.js';

const app = node('app.cjs');
const callsByName = (rows) => Object.fromEntries(rows.map((row) => [row.Name, Number(row.Calls)]));

describe('rocprof --stats --hip-trace --roctx-trace', () => {
  const work = workspace();
  const run = work.run('rocprof --stats --hip-trace --roctx-trace -d raw', app);
  const slices = (name) => work.events().filter((e) => e.ph === 'X' && e.name === name);

  it("passes on the program's output and exit code", () => {
    expect(run.stderr).toMatch(/^to stderr\nrocprof: wrote results\.csv, /);
    expect([run.stdout, run.status]).toEqual(['to stdout\n', 7]);
  });

  it("writes upstream's files and columns", () => {
    const suffixes = [
      'copy_stats.csv',
      'csv',
      'hip_stats.csv',
      'json',
      'roctx_stats.csv',
      'stats.csv',
    ];
    expect(work.list()).toEqual(['raw', ...suffixes.map((suffix) => `results.${suffix}`)]);
    expect(work.read('results.csv').split('\n')[0]).toBe(
      'Index,KernelName,gpu-id,queue-id,queue-index,pid,tid,grd,wgr,lds,scr,arch_vgpr,accum_vgpr,' +
        'sgpr,wave_size,sig,obj,DispatchNs,BeginNs,EndNs,CompleteNs,DurationNs',
    );
    expect(work.read('results.stats.csv')).toMatch(
      /^"Name","Calls","TotalDurationNs","AverageNs","Percentage"\n"\w+",\d+,\d+,\d+,[\d.]+\n/,
    );
  });

  it('counts each call once, and sums the durations of the table', () => {
    const stats = work.csv('results.stats.csv');
    expect(callsByName(stats)).toEqual({ sgemm: 2, sasum: 8, sscal: 1, sdot: 1 });
    expect(callsByName(work.csv('results.hip_stats.csv'))).toMatchObject({
      hipMalloc: 3,
      hipMemcpy: 3,
    });
    expect(callsByName(work.csv('results.copy_stats.csv'))).toEqual({ CopyHostToDevice: 3 });
    const [one, two] = work.csv('results.csv').map((row) => row.EndNs - row.BeginNs);
    const sgemm = stats.find(({ Name }) => Name === 'sgemm');
    expect(sgemm).toMatchObject({
      TotalDurationNs: `${one + two}`,
      AverageNs: `${(one + two) >> 1}`,
    });
    expect(stats.reduce((sum, row) => sum + Number(row.Percentage), 0)).toBeCloseTo(100);
  });

  it('covers worker threads and child processes', () => {
    const [[main], [worker], [child]] = ['direct', 'worker', 'child'].map(slices);
    expect([worker.pid, worker.tid === main.tid]).toEqual([main.pid, false]);
    expect(child.pid).not.toBe(main.pid);
    expect(slices('sscal')[0].tid).toBe(worker.tid);
    expect(slices('sdot')[0].pid).toBe(child.pid);
  });

  it('draws an arrow from each call to its work', () => {
    const events = work.events();
    const under = ({ pid, tid, ts }) =>
      events.findLast((e) => e.ph === 'X' && e.pid === pid && e.tid === tid && e.ts === ts);
    const arrows = events
      .filter(({ ph }) => ph === 's')
      .map((start) => [start, events.find((e) => e.ph === 'f' && e.id === start.id)].map(under));
    expect(arrows.map((ends) => ends.map(({ cat, name }) => `${cat} ${name}`))).toEqual([
      ...Array(3).fill(['hip_api hipMemcpy', 'copy CopyHostToDevice']),
      ['blas_call sgemm', 'blas sgemm'],
    ]);
    for (const [call, done] of arrows)
      expect(call.args.correlationId).toBe(done.args.correlationId);
    expect(arrows[3][1].args).toMatchObject({ m: 48, n: 32, k: 16, flops: 2 * 48 * 32 * 16 });
  });

  it('keeps range names as text', () => {
    for (const name of awkwardNames) expect(slices(name)).toHaveLength(1);
    const inCells = awkwardNames.map((name) => name.replace(/^[=+\-@]/, "'$&"));
    expect(Object.keys(callsByName(work.csv('results.roctx_stats.csv')))).toEqual(
      expect.arrayContaining(inCells),
    );
    const text = work.read(`raw/${work.list('raw')[0]}/input_results/roctx_trace.txt`);
    const messages = text
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(/^\d+ \d+:\d+ [0-4]:\d+:(.*)$/.exec(line)[1]));
    expect(messages).toEqual(expect.arrayContaining(awkwardNames));

    work.run('rocprof --merge-traces --roctx-rename -o renamed raw');
    const names = work.csv('renamed/results.csv').map(({ KernelName }) => KernelName);
    expect(names).toEqual(['direct', 'queued', ...inCells, 'child', 'worker']);
  });

  it('merges the raw traces of several runs', () => {
    work.run('rocprof -d rank1 -o rank1/results.csv', node('app.cjs', 'child'));
    expect(work.run('rocprof --merge-traces raw rank1 ./raw').status).toBe(0);
    expect(callsByName(work.csv('unified/results.stats.csv'))).toMatchObject({ sgemm: 2, sdot: 2 });
  });

  it('makes the temporary folder of a merge, in which a long trace is sorted', () => {
    expect(work.run('rocprof --merge-traces -t new/scratch raw').status).toBe(0);
    expect(work.list('new/scratch')).toEqual([]);
  });
});

describe('rocprof -i', () => {
  it('collects counters and metrics for the dispatches in scope', () => {
    const work = workspace({
      'input.txt':
        'pmc: FLOPS SQ_WAVES\npmc: Loss, BusyCores\nrange: 1:5\ngpu: 0\nkernel: gemm\nhip: hipMalloc',
      'mine.xml': '<global><metric name=Loss expr=-FLOPS/2></metric></global>',
    });
    work.run('rocprof -i input.txt -m mine.xml --verbose --hip-trace', app);
    const [row, ...others] = work.csv('input.csv');
    expect(others).toEqual([]);
    expect(row).toMatchObject({
      Index: '1',
      FLOPS: '49152',
      SQ_WAVES: '',
      Loss: '-24576',
      grd: '',
    });
    expect(Number(row.CPU_TIME_NS)).toBeGreaterThan(0);
    expect(Number(row.BusyCores)).toBe(row.CPU_TIME_NS / row.DurationNs);
    expect(callsByName(work.csv('input.hip_stats.csv'))).toEqual({ hipMalloc: 3 });
  });

  it('says so if its filters leave nothing', () => {
    const { stderr } = workspace({ 'in.txt': 'gpu: 1' }).run(
      'rocprof -i in.txt',
      node('app.cjs', 'child'),
    );
    expect(stderr).toContain('select no dispatch');
  });

  it('takes defaults from rpl_rc.xml, and flags over those', () => {
    const work = workspace({
      'in.txt': 'pmc: FLOPS',
      'rpl_rc.xml': '<defaults\ntimestamp=on\n></defaults>',
    });
    work.run('rocprof -i in.txt true');
    work.run('rocprof -i in.txt -timestamp off -o off.csv true');
    expect(work.read('in.csv')).toMatch(/,obj,FLOPS,DispatchNs,BeginNs,EndNs,CompleteNs\n$/);
    expect(work.read('off.csv')).toMatch(/,obj,FLOPS\n$/);
  });

  it('lists the metrics with their formulas', () => {
    const { stdout } = workspace().run('rocprof --list-basic --list-derived');
    expect(stdout).toMatch(/ : SQ_WAVES : [\s\S]*\n +Wavefronts = SQ_WAVES\n/);
  });
});

describe('rocprof refuses, before the program runs,', () => {
  it.each([
    ['--hsa-trace', /--hsa-trace is unavailable on the CPU device. Available: --hip-trace/],
    ['-i gpu.txt', /VALUInsts is unavailable on the CPU device. Available: SQ_WAVES/],
    ['--i=gpu.txt', /VALUInsts is unavailable/],
    ['-i typo.txt', /cannot trace hipMallok/],
    ['--trace-period 1ms:5ms:2ms', /rate.* is below the length/],
    ['-o gpu.txt/out.csv', /gpu.txt is not a folder/],
  ])('%s', (flags, message) => {
    const work = workspace({
      'gpu.txt': 'pmc: Wavefronts VALUInsts',
      'typo.txt': 'hip: hipMallok',
    });
    const { status, stderr } = work.run(`rocprof ${flags} touch ran`);
    expect(stderr).toMatch(message);
    expect([status, work.list()]).toEqual([1, ['gpu.txt', 'typo.txt']]);
  });
});

it('rocprof refuses a GPU, whose work it would not see', () => {
  const work = workspace();
  work.env.HIP_PLATFORM = 'amd';
  const { status, stderr } = work.run('rocprof --stats true');
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining('unavailable with HIP_PLATFORM=amd'),
  ]);
});
