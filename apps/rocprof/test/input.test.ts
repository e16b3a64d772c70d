import { describe, expect, it } from 'vitest';
import { parsePeriod } from '../src/commands/options.js';
import { Catalog } from '../src/counters/catalog.js';
import { readMetricFile } from '../src/input/metric-file.js';
import { readScope } from '../src/input/scope.js';
import { workspace } from './cli.js';

const scopeOf = (content) => readScope(workspace({ input: content }).path('input'));

describe('an input file', () => {
  const text = `# first group
pmc : Wavefronts, SQ_WAVES[0],
  FLOPS # goes on
PMC: SQ:4 FLOPS
range: 1 : 4
gpu: 0,2 3
kernel: scale ns::add<int, 2>
hip: hipMalloc
`;
  const xml = `# counters
<metric name=Wavefronts, SQ_WAVES[0],
  FLOPS,SQ:4
></metric>
<metric
  # it's like "3:9"
  range="1:4" gpu_index="0,2,3"
  kernel="scale,ns::add&lt;int, 2>"/>
<trace name="HIP"><parameters list="hipMalloc"></parameters></trace>
`;
  const windows = (content) => `\uFEFF${content.replaceAll('\n', ' \r\n')}`;

  it.each([
    ['text', text],
    ['XML', xml],
    ['text with a BOM and CRLF', windows(text)],
    ['XML in UTF-16', Buffer.from(windows(xml), 'utf16le')],
    ['XML with a root', `<?xml version="1.0"?><!-- # one --><input>\n${xml}</input>`],
  ])('is read as %s', (_, content) => {
    expect(scopeOf(content)).toEqual({
      counters: ['Wavefronts', 'SQ_WAVES[0]', 'FLOPS', 'SQ:4'],
      range: [1, 4],
      devices: [0, 2, 3],
      kernels: ['scale', 'ns::add<int, 2>'],
      hipCalls: ['hipMalloc'],
      hsaCalls: [],
    });
  });

  it('has open and single ranges', () => {
    expect(['3:', '3'].map((range) => scopeOf(`range: ${range}`).range)).toEqual([
      [3, Infinity],
      [3, 4],
    ]);
  });

  it.each([
    ['SQ_WAVES', ":1: expected a line like 'pmc: SQ_WAVES'"],
    ['kernel: a\nrange 1', ':2: expected a line like'],
    ['\nrange: 3-9', ":2: range must be like 3:9, 3: or 3, got '3-9'"],
    ['range: 4:4', 'is empty'],
    ['gpu: first', "gpu must be a list of device numbers, got 'first'"],
    ['att: TARGET_CU=1', "'att' is unavailable; an input file may have pmc"],
    ['<metric name=A gpu=0></metric>', "takes name, range, gpu_index, kernel; got 'gpu'"],
    ['\n<metric name="A></metric>', ':2: the tag lacks a closing quote'],
    ['<counter name=A></counter>', 'expected <metric> or <trace>'],
  ])('is refused with its line if it is %j', (content, message) => {
    expect(() => scopeOf(content)).toThrow(message);
  });
});

describe('a derived metric', () => {
  // Six workgroups of 40 work-items, which is two waves each.
  const kernel = {
    domain: 'hip_ops',
    kind: 'kernel',
    beginNs: 100,
    endNs: 150,
    grid: { x: 3, y: 2, z: 1 },
    block: { x: 10, y: 2, z: 2 },
  };
  const evaluate = (expression) =>
    new Catalog([{ name: 'M', expression, description: '' }]).columns(['M'])[0].value(kernel);

  it.each([
    ['WORK_ITEMS', 240],
    ['Wavefronts', 12],
    ['WaveFill', 62.5],
    ['2 + 3*WORKGROUPS - 8/2/2', 18],
    ['-(1.5e1 - DURATION_NS)', 35],
    ['100*max(SQ_WAVES,16)/SQ_WAVES[0]', 100],
    ['GFLOPS', Number.NaN],
  ])('%s is %d', (expression, value) => {
    expect(evaluate(expression)).toBe(value);
  });

  it.each(['process.exit(3)', 'require("fs")', '"1"', '1; 2', '1 ? 2 : 3', '(1', '`1`', '4 >> 1'])(
    'is not code: %s',
    (expression) => {
      expect(() => evaluate(expression)).toThrow(`metric M: cannot read '${expression}'`);
    },
  );

  it('names what it lacks, and any circle', () => {
    expect(() => evaluate('TCC_MISS[0]')).toThrow('M (needs TCC_MISS[0]) is unavailable');
    expect(() => evaluate('constructor')).toThrow('M (needs constructor) is unavailable');
    expect(() => evaluate('1 + M')).toThrow('it depends on itself (M → M)');
  });

  it('is computed once for a dispatch, however many others use it', () => {
    const doubling = (depth) => [
      { name: 'M0', expression: 'WORKGROUPS' },
      ...Array.from({ length: depth }, (_, i) => ({
        name: `M${i + 1}`,
        expression: `M${i}+M${i}`,
      })),
    ];
    expect(new Catalog(doubling(60)).columns(['M60'])[0].value(kernel)).toBe(6 * 2 ** 60);
    expect(() => new Catalog(doubling(5000)).columns(['M5000'])).toThrow('more than 200 other');
  });

  it('comes from a file and those that it includes, and may replace a standard one', () => {
    const work = workspace({
      'a.xml': `#include "gfx_metrics.xml"\n#include "more/b.xml"
        <gfx9><metric name="TCC_HIT" block=TCC event=17></metric></gfx9>
        <gfx9_expr><metric name="Hits" expr=TCC_HIT/><metric name=Wavefronts expr=Half/ 2/></gfx9_expr>`,
      'more/b.xml': '#include "../a.xml"\n<metric name=Half descr="Item #2" expr="SQ_WAVES / 2"/>',
    });
    const catalog = new Catalog(readMetricFile(work.path('a.xml')));
    expect(catalog.columns(['Wavefronts'])[0].value(kernel)).toBe(3);
    const listed = Object.fromEntries(catalog.derived().map((one) => [one.name, one.description]));
    expect([listed.Half, listed.Hits]).toEqual(['Item #2', undefined]);
  });
});

it('reads a period in the units that it is given in', () => {
  expect(parsePeriod('10us:1.5s:2m')).toEqual({ delayNs: 1e4, lengthNs: 1.5e9, rateNs: 120e9 });
  expect(parsePeriod('0:2', 'ms')).toEqual({ delayNs: 0, lengthNs: 2e6, rateNs: 0 });
  expect(() => parsePeriod('1:2:3')).toThrow("'1' is not a time");
});
