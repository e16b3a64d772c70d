import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { run } from './cli.js';

const bench = (line, ...rest) => run('collectives-bench', line, ...rest);

describe('collectives-bench', () => {
  it('finds every operator and schedule right on awkward problems', () => {
    const { status, stdout, stderr } = bench('-f all --ranks 3 -v 1 -i 0 --sweep --json');
    expect([status, stderr]).toEqual([0, 'Verified against the reference.\n']);
    const rows = JSON.parse(stdout);
    expect(new Set(rows.map((row) => row.function)).size).toBe(22);
    expect(new Set(rows.map((row) => row.schedule)).size).toBe(5);
  });

  it('reports time, bus bandwidth, speed-up and overlap efficiency', () => {
    const { stdout } = bench(
      '-f all_reduce,gemm_all_reduce -b 8K -m 16 -n 8 -k 8 -i 1 --schedule auto',
    );
    const [header, ...lines] = stdout
      .trim()
      .split('\n')
      .map((line) => line.split(','));
    const [reduce, bulk, auto] = lines.map((line) =>
      Object.fromEntries(line.map((cell, i) => [header[i], cell])),
    );
    expect(reduce['busbw-GB/s'] * reduce.us).toBeCloseTo(8.192, 3);
    expect(bulk).toMatchObject({ schedule: 'bulk', speedup: '1', overlap_efficiency: '0' });
    expect(auto.chosen).toMatch(/^(bulk|chunked|fused)$/);
    expect(auto.speedup * (auto.us / bulk.us)).toBeCloseTo(1, 3);
    expect(Number(auto.overlap_efficiency)).toBeCloseTo(
      (bulk.us - auto.us) / (bulk.us - bulk.compute_us),
      2,
    );
  });

  it('fails when one element on one rank is wrong', () => {
    const preload = [
      '--require',
      fileURLToPath(new URL('sabotage-collectives.cjs', import.meta.url)),
    ];
    const { status, stderr } = bench(
      '-f reduce_scatter,gemm_all_reduce -b 4K -m 9 -n 9 -k 9 -i 0 -v 1',
      {},
      preload,
    );
    expect(stderr).toMatch(/reduce_scatter .*does not match the reference\n.*gemm_all_reduce bulk/);
    expect(status).toBe(1);
  });

  it.each([
    ['-f all_reduse', /must be some of put, get/],
    ['-b 1T', /K, M or G/],
    ['--heads 4 --key_heads 3', /multiple of --key_heads/],
  ])('refuses %s', (line, message) => {
    expect(bench(line)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  });
});
