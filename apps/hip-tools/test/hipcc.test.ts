import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith, runTool } from './tools.js';

const hipcc = (cwd: string, args: string, env = {}) =>
  runTool('hipcc', args.split(' '), { cwd, env });

function run(cwd: string, command: string, args: string[] = [], env = process.env) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  return { status, stdout, stderr };
}

/** What a program prints when it runs with no environment. */
const outputOf = (cwd: string, program: string) => run(cwd, program, [], {}).stdout;

const OK = { status: 0, stderr: '' };
const ANSWER = `
__global__ void answer(int* out) { *out = ANSWER; }
int main() {
  int* out;
  hipMallocManaged(&out, sizeof(int));
  answer<<<1, 1>>>(out);
  hipDeviceSynchronize();
  printf("%d\\n", *out);
}
`;

describe("hipcc's messages", () => {
  it("put errors at the user's lines, in kernels, headers and after long launches", () => {
    const folder = folderWith({
      'kernel.h': '__global__ void\nk(int* out) {\n  __shared__ int s;\n  *out = first;\n}\n',
      'main.hip':
        '#include "kernel.h"\nint main() {\n  k<<<1,\n  1>>>(\n  NULL);\n  second();\n}\n',
    });
    const { status, stderr } = hipcc(folder, '-c main.hip');
    expect(status).toBe(1);
    expect(stderr.match(/^\S+: error/gm)).toEqual(['kernel.h:4:10: error', 'main.hip:6:3: error']);
    expect(readdirSync(folder)).toEqual(['kernel.h', 'main.hip']);
  });

  it('report an access out of bounds at its line, with -fsanitize=address', () => {
    const folder = folderWith({
      'fill.hip': `#include <hip/hip_runtime.h>
        __global__ void fill(float* out, int shared) {
          extern __shared__ float staged[];
          __shared__ float tile[63];
          __syncthreads();
          if (shared) (shared == 1 ? staged : tile)[threadIdx.x] = 1;
          out[blockIdx.x * blockDim.x + threadIdx.x] = 1;
        }
        int main(int count, char**) {
          float* out;
          hipMalloc(&out, ((1 << 17) - 1) * sizeof(float));
          fill<<<1 << 11, 64, 63 * sizeof(float)>>>(out, count - 1);
          hipDeviceSynchronize();
        }`,
    });
    expect(hipcc(folder, '-fsanitize=address fill.hip -o fill')).toMatchObject(OK);
    const report = (...args: string[]) => run(folder, './fill', args, {}).stderr;
    expect(report()).toMatch(/heap-buffer-overflow.*\nWRITE of size 4.*\n.*fill\.hip:7/);
    expect(report('dynamic')).toMatch(/use-after-poison.*\nWRITE of size 4.*\n.*fill\.hip:6/);
    expect(report('static', 'too')).toMatch(/overflow.*\nWRITE of size 4.*\n.*fill\.hip:6/);
  });

  it("say so when the device's side of a file is for AMD's GPUs alone", () => {
    const folder = folderWith({
      'main.hip': `
        __device__ int value() {
        #ifdef __HIP_DEVICE_COMPILE__
          return __builtin_amdgcn_s_getreg(0);
        #else
          return 42;
        #endif
        }
        ${ANSWER}`,
    });
    const { stderr } = hipcc(folder, '-O0 -DANSWER=value() main.hip');
    expect(stderr).toMatch(/^main\.hip: warning: the code for __HIP_DEVICE_COMPILE__ does not/);
    expect(outputOf(folder, './a.out')).toBe('42\n');
  });

  it.each([
    ['-O2', 'no input files'],
    ['absent.hip', 'absent.hip: no such file'],
    ['a.hip -o', '-o needs a value'],
    ['a.hip -o ./a.hip', 'the output would overwrite the source file a.hip'],
    ['-c a.hip a.hip -o a.o', '-o names one file, but without linking each source makes its own'],
    ['-c notes.txt', 'none of the inputs is a source file; name its language with -x hip'],
    ['@loop', 'the response file loop includes itself'],
  ])('refuse %s', (args, message) => {
    const folder = folderWith({ 'a.hip': 'int a;', loop: '@loop' });
    expect(hipcc(folder, args)).toMatchObject({ status: 1, stderr: `hipcc: ${message}\n` });
    expect(readFileSync(join(folder, 'a.hip'), 'utf8')).toBe('int a;');
  });

  it('say what to install when there is no compiler', () => {
    const { status, stderr } = hipcc(folderWith({ 'a.hip': '' }), 'a.hip', { PATH: '' });
    expect(status).toBe(1);
    expect(stderr).toMatch(/found no C\+\+ compiler.*apt install g\+\+/);
  });

  it("give HIP's version first", () => {
    expect(hipcc('.', '--version').stdout).toMatch(/^HIP version: 5\.2\.\d+ .*\n.+\n$/);
  });
});

it('preprocesses alone, with flags from a response file and the environment', () => {
  const folder = folderWith({
    source: 'A B __HIPCC__ __HIP_PLATFORM_AMD__ k<<<1, 1>>>();',
    flags: `-E -P '-DA=two words' -x hip`,
  });
  const { stdout } = hipcc(folder, '@flags source', { HIPCC_COMPILE_FLAGS_APPEND: '-DB=b' });
  expect(stdout.trim()).toBe('two words b 1 1 k<<<1, 1>>>();');
});

it('reads a source and a response file in UTF-16, and standard input', () => {
  const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
  const folder = folderWith({
    'src/main.hip': utf16('#include "b.h"\r\nA B "é" __FILE__ __LINE__\r\n'),
    'src/b.h': '#define B b\n',
    flags: utf16('-E -P\r\n-DA=a\r\n'),
  });
  expect(hipcc(folder, '@flags src/main.hip').stdout.trim()).toBe('a b "é" "src/main.hip" 2');
  const piped = runTool('hipcc', ['@flags', '-x', 'hip', '-'], { cwd: folder, input: 'A' });
  expect(piped.stdout.trim()).toBe('a');
});

it('keeps apart the intermediate files of sources that share a name', () => {
  const folder = folderWith({
    'a/part.c': 'int f(void) { return 7; }',
    'b/part.c': 'int f(void); int main(void) { return f(); }',
  });
  expect(hipcc(folder, '-save-temps a/part.c b/part.c')).toMatchObject(OK);
  expect(run(folder, './a.out').status).toBe(7);
});
