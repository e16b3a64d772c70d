import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openTraces, prepareRecording } from '@rocjs/roctracer';
import { expect, it, onTestFinished } from 'vitest';
import { node, pathOf } from './run.js';

it("traces the example's operators, with a track for each rank", async () => {
  const directory = mkdtempSync(join(tmpdir(), 'rocjs-collectives-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const env = prepareRecording(directory, { domains: ['roctx', 'blas'] });
  const result = await node([pathOf('../examples/mlp.js')], env);
  expect(result).toMatchObject({ status: 0, stdout: expect.stringMatching(/bulk.*\n.*fused/) });

  const tracks = new Map();
  for (const trace of openTraces(directory)) {
    for (const { threadId, name } of trace.records()) {
      tracks.set(threadId, (tracks.get(threadId) ?? new Set()).add(name));
    }
  }
  for (const rank of [0, 1]) {
    const own = [...tracks.values()].filter((names) => names.has(`rank ${rank}: allGatherGemm`));
    expect(own).toHaveLength(1);
    expect([...own[0]]).toEqual(
      expect.arrayContaining([
        `rank ${rank}: gemmReduceScatter`,
        'fused',
        `put to ${1 - rank}`,
        `wait for ${1 - rank}`,
        expect.stringContaining('linear'),
      ]),
    );
    expect(own[0].has(`rank ${1 - rank}: allGatherGemm`)).toBe(false);
  }
});
