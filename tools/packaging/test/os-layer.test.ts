import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { root } from '../src/workspace.js';

it("only the files named *linux*.cpp include the operating system's headers", () => {
  const headers = 'include <(sys/|linux/|(unistd|pthread|dlfcn|sched|fcntl|link|signal)\\.h)';
  const search = ['grep', '-lE', headers, '--', ':(glob)packages/*/native/**'];
  const files = execFileSync('git', search, { cwd: root, encoding: 'utf8' }).trim().split('\n');
  expect(files).toContain('packages/hip-runtime/native/device/os_linux.cpp');
  expect(files.filter((file) => !/linux\w*\.cpp$/.test(file))).toEqual([]);
});
