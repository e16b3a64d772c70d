// The binary formats, as their own tools read them.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { awkwardNames, node, workspace } from '../cli.js';

const output = (command, ...args) =>
  execFileSync(command, args, { encoding: 'utf8', maxBuffer: 2 ** 28 });

describe("Perfetto's schema", () => {
  const work = workspace({ 'pmc.txt': 'pmc: FLOPS' });
  work.run('rocprofv2 --sys-trace -i pmc.txt --plugin perfetto -d out -o app', node('app.cjs'));
  const script = fileURLToPath(new URL('print_packets.py', import.meta.url));
  const { packet } = JSON.parse(output('python3', script, work.path('out/results_app.pftrace')));
  const tracks = new Map(packet.flatMap(({ trackDescriptor: t }) => (t ? [[t.uuid, t]] : [])));
  // As the trace processor does, orders by time and keeps the file's order for a tie.
  const events = packet
    .flatMap(({ timestamp, trackEvent }) => (trackEvent ? [{ timestamp, ...trackEvent }] : []))
    .sort((a, b) => a.timestamp - b.timestamp);
  const named = (name) => events.filter((event) => event.name === name);

  it('finds every slice ended, and inside the right parent', () => {
    const open = new Map([...tracks.keys()].map((uuid) => [uuid, []]));
    const paths = [];
    for (const { type, trackUuid, name } of events) {
      const stack = open.get(trackUuid);
      if (type === 'TYPE_SLICE_END') expect(stack.pop()).toBeDefined();
      if (type === 'TYPE_SLICE_BEGIN' && stack.push(name)) paths.push(stack.join(' > '));
    }
    expect([...open.values()].flat()).toEqual([]);
    const awkward = awkwardNames.map((name) => `${name} > sasum`);
    const plain = ['direct > sgemm', 'worker > sscal', 'child > sdot', 'first', 'second'];
    expect(paths).toEqual(expect.arrayContaining([...plain, ...awkward]));
    expect(named('between')).toMatchObject([{ type: 'TYPE_INSTANT' }]);
  });

  it('finds the processes and their threads', () => {
    const [main, worker, child] = ['direct', 'worker', 'child'].map(
      (name) => tracks.get(named(name)[0].trackUuid).thread,
    );
    const pids = [...tracks.values()].flatMap(({ process }) => process?.pid ?? []);
    expect(pids).toEqual([main.pid, child.pid]);
    expect([worker.pid, worker.tid === main.tid]).toEqual([main.pid, false]);
  });

  it('finds flows, arguments and counters', () => {
    const [direct, call, work] = named('sgemm');
    expect(call.flowIds).toHaveLength(1);
    expect(work.terminatingFlowIds).toEqual(call.flowIds);
    expect(direct.debugAnnotations).toContainEqual({ name: 'm', intValue: '48' });
    const count = events.find(({ type }) => type === 'TYPE_COUNTER');
    expect(count.doubleCounterValue).toBe(2 * 48 * 32 * 16);
    expect(tracks.get(count.trackUuid)).toMatchObject({ name: 'FLOPS', counter: {} });
  });
});

describe('babeltrace2', () => {
  it('reads every kind of event', () => {
    const work = workspace({ 'pmc.txt': 'pmc: FLOPS' });
    work.run('rocprofv2 --sys-trace -i pmc.txt --plugin ctf -d out', node('app.cjs'));
    const text = output('babeltrace2', work.path('out'));
    expect(text.match(/ hip_api: \{ name = "hipMalloc"/g)).toHaveLength(3);
    expect(text.match(/ copy: \{ name = "CopyHostToDevice"/g)).toHaveLength(3);
    expect(text.match(/ blas: \{ name = "sgemm".*m=48.*pmc_FLOPS = 49152 /g)).toHaveLength(2);
    expect(text).toContain(' mark: { name = "between"');
    const names = [...text.matchAll(/ range: \{ name = (".*"), pid/g)].map(([, name]) =>
      JSON.parse(name.replaceAll("\\'", "'")),
    );
    expect(names).toEqual(expect.arrayContaining(awkwardNames));
  });

  it('reads a trace of many packets, written beside a folder of the same name', () => {
    const work = workspace({ 'trace/events': 'mine' });
    work.run('rocprofv2 --roctx-trace --plugin ctf', node('many-ranges.cjs', '20000'));
    expect(output('babeltrace2', work.path('trace.1')).match(/ range: /g)).toHaveLength(20000);
    expect(work.read('trace/events')).toBe('mine');
  });
});
