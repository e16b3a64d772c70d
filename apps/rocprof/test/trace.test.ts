import { expect, it } from 'vitest';
import { everything } from '../src/input/scope.js';
import { eventsOf } from '../src/trace/events.js';
import { sorted } from '../src/trace/external-sort.js';
import { baseName } from '../src/trace/kernel-name.js';
import { Layout } from '../src/trace/layout.js';
import { workspace } from './cli.js';

const scattered = (count) => Array.from({ length: count }, (_, i) => (i * 7919) % 10007);

function events(records) {
  const trace = { processId: 1, command: [], records: () => records };
  return [...eventsOf([trace], { scope: everything() }, workspace().path('.'))];
}

it('sorts through a file, which it does not leave behind', () => {
  const work = workspace();
  const ascending = (a, b) => a - b;
  const result = [...sorted(scattered(5000), ascending, work.path('spill'), 700)];
  expect(result).toEqual(scattered(5000).sort(ascending));
  expect(work.list()).toEqual([]);
});

it('numbers dispatches in the order of their calls, and joins a graph launch to each node', () => {
  const span = (beginNs, correlationId) => ({ beginNs, endNs: beginNs + 1, correlationId });
  const call = (name, ...at) => ({ domain: 'hip_api', name, threadId: 5, ...span(...at) });
  const kernel = (name, ...at) => ({
    domain: 'hip_ops',
    kind: 'kernel',
    name,
    threadId: 9,
    ...span(...at),
  });
  const found = events([
    kernel('node b', 40, 1),
    kernel('overtaker', 20, 2),
    kernel('node a', 30, 1),
    kernel('orphan', 50, 3),
    call('graph', 0, 1),
    call('launch', 10, 2),
  ]);
  expect(
    found.map((e) => [e.name, e.flowIn ?? e.flowsOut, e.dispatch?.index, e.dispatch?.threadId]),
  ).toEqual([
    ['graph', [1, 2], undefined, undefined],
    ['launch', [3], undefined, undefined],
    ['overtaker', 3, 2, 5],
    ['node a', 1, 0, 5],
    ['node b', 2, 1, 5],
    ['orphan', [], 3, 9],
  ]);
});

it.each([
  ['pushed', undefined],
  ['started', 1],
])('never lets %s ranges cross on one track', (_, rangeId) => {
  const records = scattered(600).map((beginNs, i) => ({
    domain: 'roctx',
    kind: 'range',
    threadId: 1,
    rangeId,
    beginNs,
    endNs: beginNs + ((i * 31) % 3000),
  }));
  const placed = [];
  const layout = new Layout(() => placed.push([]));
  for (const event of events(records)) {
    const { id, open } = layout.place(event);
    const around = placed[id].filter(({ endNs }) => endNs > event.record.beginNs);
    expect(around.filter(({ endNs }) => endNs < event.record.endNs)).toEqual([]);
    expect(open.length - 1).toBe(around.length);
    placed[id].push(event.record);
  }
  expect(placed.flat()).toHaveLength(600);
});

it.each([
  ['add(float*, float const*, int)', 'add'],
  ['void ns::scale<std::pair<int, float>, 4>(float*, void (*)(int))', 'scale'],
  ['(anonymous namespace)::hidden()', 'hidden'],
  ['sgemm', 'sgemm'],
])('cuts %s to its base name', (signature, name) => {
  expect(baseName(signature)).toBe(name);
});
