import { appendFileSync, chmodSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith, runTool } from '../tools.js';

const CUDA = '#include <cuda_runtime.h>\nvoid f() { k<<<1, 1>>>(); cudaFree(0); }\n';
const HIP = '#include <hip/hip_runtime.h>\nvoid f() { k<<<1, 1>>>(); hipFree(0); }\n';

const hipify = (cwd: string, ...args: string[]) => runTool('hipify', args, { cwd });
const contents = (folder: string) =>
  Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
  );

describe('hipify', () => {
  it('translates standard input to standard output', () => {
    expect(runTool('hipify', ['-'], { input: CUDA })).toEqual({
      status: 0,
      stdout: HIP,
      stderr: '',
    });
  });

  it('warns by file and line, but not of names from local headers or the whitelist', () => {
    const folder = folderWith({
      'a.cu': '#include "cuda_check.h"\nCUDA_CHECK(cudaFoo());\ncudaBar();',
      'cuda_check.h': '#include "cuda_check.h"\n#define CUDA_CHECK(x) x',
    });
    const { stderr } = hipify(folder, '-whitelist=cudaBar', '-o=a.hip', 'a.cu');
    expect(stderr).toBe("a.cu:2: warning: no HIP name here stands for 'cudaFoo'\n");
    expect(contents(folder)).toHaveProperty(['a.hip']);
  });

  it('converts in place, keeping the original, the mode and any later edit', () => {
    const folder = folderWith({ 'a.cu': CUDA, 'plain.c': 'int x;\n', 'notes.txt': 'cudaFree' });
    const untouched = { 'plain.c': 'int x;\n', 'notes.txt': 'cudaFree' };
    const converted = { ...untouched, 'a.cu': HIP, 'a.cu.prehip': CUDA };
    chmodSync(join(folder, 'a.cu'), 0o640);
    hipify(folder, '-inplace', '.');
    expect(contents(folder)).toEqual(converted);
    expect(statSync(join(folder, 'a.cu')).mode & 0o777).toBe(0o640);

    appendFileSync(join(folder, 'a.cu'), '// edited');
    expect(hipify(folder, '--inplace', 'a.cu').stderr).toMatch(/is in a\.cu\.prehip\.1/);
    expect(contents(folder)).toEqual({ ...converted, 'a.cu.prehip.1': `${HIP}// edited` });
  });

  it('examines a folder and writes nothing, even with --inplace', () => {
    const folder = folderWith({ 'a.cu': CUDA, 'b.h': 'int x;\n', 'skip/c.cu': CUDA });
    const counts =
      '3 CUDA->HIP refs( dev:0 mem:1 kern:1 builtin:0 math:0 stream:0 event:0 err:0 def:0 tex:0 other:1 )';
    const { stdout } = hipify(folder, '--examine', '--inplace', '--exclude-dirs=skip', '.');
    expect(stdout.split('\n')).toEqual([
      'info: hipify a.cu =====>',
      `  info: converted ${counts} warn:0 LOC:2`,
      'info: hipify b.h =====>',
      `info: TOTAL-converted ${counts} warn:0 LOC:3`,
      '  kernels (1 total) : k(1)',
      '',
    ]);
    expect(readdirSync(folder)).toEqual(['a.cu', 'b.h', 'skip']);
  });

  it.each([
    [['absent.cu'], 'absent.cu: no such file or directory'],
    [['binary.cu'], 'binary.cu: it has zero bytes'],
    [['.'], '. is a folder'],
    [['a.cu', '-o', './a.cu'], '-o would overwrite the source'],
    [['a.cu', 'binary.cu', '-o', 'out'], '-o takes one source, got 2'],
  ])('refuses %j and changes nothing', (args, message) => {
    const files = { 'a.cu': CUDA, 'binary.cu': '\x7fELF\0\0' };
    const folder = folderWith(files);
    const { status, stderr } = hipify(folder, ...args);
    expect([status, stderr]).toEqual([1, expect.stringContaining(`hipify: ${message}`)]);
    expect(contents(folder)).toEqual(files);
  });
});
