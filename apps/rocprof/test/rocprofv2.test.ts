import { describe, expect, it } from 'vitest';
import { awkwardNames, node, workspace } from './cli.js';

describe('rocprofv2', () => {
  it('lists an event on a line by default, with names in quotes', () => {
    const { stdout, status } = workspace().run('rocprofv2 --sys-trace -fi 100', node('app.cjs'));
    const [own, ...lines] = stdout.trimEnd().split('\n');
    expect([own, status]).toEqual(['to stdout', 7]);
    for (const line of lines) expect(line).toMatch(/^(Dispatch_ID|Domain)\(/);
    expect(lines.filter((line) => line.includes('Kernel_Name(sgemm)'))).toHaveLength(2);
    for (const name of awkwardNames) expect(stdout).toContain(`Message(${JSON.stringify(name)})`);
  });

  it('writes a table for each trace with -d', () => {
    const work = workspace({ 'pmc.txt': 'pmc: FLOPS' });
    work.run('rocprofv2 -i pmc.txt --hip-activity --roctx-trace -d out -o run', node('app.cjs'));
    const files = ['hcc_ops_trace', 'hip_api_trace', 'results', 'roctx_trace'];
    expect(work.list('out')).toEqual(files.map((file) => `${file}_run.csv`));
    expect(work.read('out/results_run.csv').split('\n')[0]).toBe(
      'Dispatch_ID,GPU_ID,Queue_ID,PID,TID,Grid_Size,Workgroup_Size,LDS_Per_Workgroup,' +
        'Scratch_Per_Workitem,Arch_VGPR,Accum_VGPR,SGPR,Wave_Size,Kernel_Name,Start_Timestamp,' +
        'End_Timestamp,Correlation_ID,FLOPS',
    );
    const ids = (file, column, name) =>
      work.csv(file).flatMap((row) => (row[column] === name ? [row.Correlation_ID] : []));
    const copies = ids('out/hcc_ops_trace_run.csv', 'Operation', 'CopyHostToDevice');
    expect(copies).toHaveLength(3);
    expect(ids('out/hip_api_trace_run.csv', 'Function', 'hipMemcpy')).toEqual(copies);
    const messages = work.csv('out/roctx_trace_run.csv').map(({ Message }) => Message);
    expect(messages.filter((message) => /^[=+\-@]/.test(message))).toEqual([]);
    expect(messages.map((text) => text.replace(/^'/, ''))).toEqual(
      expect.arrayContaining(awkwardNames),
    );
  });

  it("prints version 1's table, when rocprof is asked for it", () => {
    const line = 'rocprof --tool-version 2 --plugin file --plugin-version 1';
    const { stdout } = workspace().run(line, node('app.cjs', 'child'));
    expect(stdout).toMatch(
      /^Index,KernelName,.*,obj,DispatchNs,BeginNs,EndNs,CompleteNs\n0,"sdot",/,
    );
  });

  it.each([
    ['--hsa-activity', /an HSA trace is unavailable .* Available: --hip-api/],
    ['--plugin att', /'att' is unavailable .* Available: cli, file, perfetto, ctf/],
  ])('says that %s is unavailable', (flags, message) => {
    const { status, stderr } = workspace().run(`rocprofv2 ${flags} true`);
    expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
  });
});
