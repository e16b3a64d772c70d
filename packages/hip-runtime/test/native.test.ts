import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { getDeviceProperties } from '@rocjs/hip-runtime';
import { describe, expect, it, onTestFinished } from 'vitest';

const root = fileURLToPath(new URL('..', import.meta.url));
const deviceTest = join(root, 'build/device_test');

function run(program: string, args: string[] = [], env = {}): string {
  const options = { cwd: root, env: { ...process.env, ...env }, timeout: 100_000 };
  return execFileSync(program, args, options).toString().trim();
}

function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'rocjs-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

it('runs a C program built against the header and the library', () => {
  const program = join(scratchFolder(), 'program');
  const libraries = join(root, 'prebuilds', `${process.platform}-${process.arch}`);
  run(process.env.CC ?? 'cc', [
    ...['-std=c99', '-pedantic', '-Wall', '-Wextra', '-Werror', '-Iinclude'],
    ...['test/native/program.c', '-o', program],
    ...[`-L${libraries}`, `-Wl,-rpath,${libraries}`, '-lrocjs_hip'],
  ]);
  expect(run(program)).toBe(getDeviceProperties().name.trim());
});

describe.each(['1', '2', '5'])('with %s threads, the device', (threads) => {
  it.each(run(deviceTest).split('\n'))('%s', (name) => {
    expect(run(deviceTest, [name], { ROCJS_NUM_THREADS: threads })).toBe('');
  });
});

describe('cgroup limits', () => {
  const NONE = '9223372036854775807';

  it.each([
    ['are absent without cgroups', '', {}, `${NONE} ${NONE}`],
    [
      'are absent when unlimited',
      '1:cpu:/\n0::/\n',
      {
        'cpu.max': 'max 100000',
        'memory.max': 'max',
        'cpu/cpu.cfs_quota_us': '-1',
        'cpu/cpu.cfs_period_us': '100000',
      },
      `${NONE} ${NONE}`,
    ],
    [
      'take the tightest ancestor in version 2, with cores rounded up',
      '0::/a/b:c\n',
      {
        'a/cpu.max': '250000 100000',
        'a/b:c/cpu.max': '800000 100000',
        'a/b:c/memory.max': '4096',
      },
      '3 4096',
    ],
    [
      'are at the mount point in a version 1 container',
      '4:memory:/docker/x\n3:cpu,cpuacct:/docker/x\n',
      {
        'cpu/cpu.cfs_quota_us': '50000',
        'cpu/cpu.cfs_period_us': '100000',
        'memory/memory.limit_in_bytes': '8192',
      },
      '1 8192',
    ],
  ])('%s', (_, membership, files, expected) => {
    const folder = scratchFolder();
    const write = (path: string, text: string) => {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    };
    write('proc/self/cgroup', membership);
    for (const [name, text] of Object.entries(files)) write(`sys/fs/cgroup/${name}`, `${text}\n`);
    expect(run(deviceTest, ['cgroup', folder])).toBe(expected);
  });
});
