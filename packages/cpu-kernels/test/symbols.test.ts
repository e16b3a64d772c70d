// Code compiled for one ISA must be unreachable from the rest: see native/simd/simd.hpp.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const library = fileURLToPath(new URL('../dist/librocjs_cpu_kernels.a', import.meta.url));

// Each ISA's object, as its symbols' nm types and mangled names.
const objects = execFileSync('nm', ['--defined-only', library], {
  encoding: 'utf8',
  maxBuffer: 1 << 28,
})
  .split('\n\n')
  .map((listing) => listing.trim().split('\n'))
  .filter(([header]) => /\.(isa|avx512)\.cpp\.o:$/.test(header ?? ''))
  .map((lines) =>
    lines.slice(1).map((line) => {
      const [, type = '', name = ''] = line.split(' ');
      return { type, name };
    }),
  );

const isaOf = (name: string) => /5rocjs3cpu\d(scalar|neon|avx2|avx512)/.exec(name)?.[1];

test('an ISA object exports code only under its own namespace', () => {
  expect(objects.length).toBeGreaterThan(0);
  for (const symbols of objects) {
    const code = symbols.filter(({ type }) => type === 'T' || type === 'W');
    expect(code.filter(({ name }) => isaOf(name) === undefined)).toEqual([]);
    expect(new Set(code.map(({ name }) => isaOf(name))).size).toBeLessThanOrEqual(1);
  }
});

test('an ISA object runs nothing when the library is loaded', () => {
  expect(objects.flat().filter(({ name }) => name.startsWith('_GLOBAL__sub_I'))).toEqual([]);
});

// The kernels never ask for these: see `rounded` in native/arithmetic.hpp.
test('the compiler has fused no complex product by itself', () => {
  const code = execFileSync('objdump', ['-d', '--no-show-raw-insn', '--no-addresses', library], {
    encoding: 'latin1',
    maxBuffer: 1 << 29,
  });
  expect(code).toMatch(/vfmadd|fmla/);
  expect(code.match(/vfmaddsub\w+|vfmsubadd\w+|fcmla/g)).toBeNull();
});
