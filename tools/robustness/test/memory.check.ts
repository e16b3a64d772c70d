import { expect, it } from 'vitest';
import { reportOf } from './child.js';

it('repeated calls and dropped objects leave memory flat', () => {
  const { 'a planted leak': planted, ...workloads } = reportOf('measure-growth');
  const limit = 8;
  expect(planted.megabytes).toBeGreaterThan(limit);
  for (const [name, { megabytes, descriptors, threads }] of Object.entries(workloads)) {
    expect(megabytes, name).toBeLessThan(limit);
    expect(descriptors, name).toBeLessThanOrEqual(0);
    expect(threads, name).toBeLessThan(limit);
  }
});

it('a failed allocation is an error, and later calls work', () => {
  const { before, during, after } = reportOf('run-out-of-memory');
  expect(new Set(Object.values(before))).toEqual(new Set(['success']));
  expect(after).toEqual(before);
  for (const [name, status] of Object.entries(during)) {
    expect(status, name).toMatch(/^(out_of_memory|alloc_failed)$/);
  }
});
