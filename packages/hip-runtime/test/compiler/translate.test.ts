// What the translated code does is checked by running it: see apps/hip-tools/test/programs.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { translate } from '../../src/compiler/translate/index.js';

const compact = (text: string) => text.replaceAll('::rocjs::language::', '').replace(/\s+/g, '');
const symbolsOf = (source: string) =>
  Array.from(translate(source).matchAll(/rocjs_symbol_\d+\((\w+)/g), ([, name]) => name);

describe('a launch', () => {
  it.each([
    ['k<<<g, b>>>(x);', '(Configuration(g, b), k(x));'],
    ['if (a) ::n::k<A<B>><<<g, b>>>();', 'if (a) (Configuration(g, b), ::n::k<A<B>>());'],
    ['return (*k)<<<g, b>>>();', 'return (Configuration(g, b), (*k)());'],
    ['if (a) (*k)<<<g, b>>>();', 'if (a) (Configuration(g, b), (*k)());'],
    ['return t[i]->get(1)<<<g, b>>>();', 'return (Configuration(g, b), t[i]->get(1)());'],
    ['k<(a > b)><<<n >> 1, V<int>>>>();', '(Configuration(n >> 1, V<int>), k<(a > b)>());'],
    ['k<<<f<A<B<C>>>(1), b>>>(x);', '(Configuration(f<A<B<C>>>(1), b), k(x));'],
    ['a<<<1, 2>>>(), b<<<3, 4>>>();', '(Configuration(1, 2), a()), (Configuration(3, 4), b());'],
  ])('%s becomes a call', (source, expected) => {
    expect(compact(translate(source))).toBe(compact(expected));
  });

  it.each([
    'friend S& operator<<<T>(S&, V<W<X<T>>>(x));',
    'auto text = R"(k<<<1, 1>>>() __global__)";',
    '__attribute__((__noinline__)) void f();',
    'void host() { while (atomicFlag) clock(); }',
    'k<<<1, 1;',
  ])('is not seen in %s', (source) => {
    expect(translate(source)).toBe(source);
  });
});

it.each([
  ['int n', 'int i = b * d + threadIdx.x; if (i < n)', 'int'],
  ['int n', 'const unsigned int i = threadIdx.x + b * d; if (i >= n)', 'unsigned'],
  ['size_t m, const unsigned n', 'int i = b * d + (+::threadIdx.x); if (n > i)', 'unsigned'],
  ['std::size_t n', 'auto i = b * d + threadIdx.x; if (i < n)', 'unsigned long'],
  ['size_t n', 'f(threadIdx.x)', 'int'],
])('counts the threads of k(%s) { %s } in %s', (parameters, body, type) => {
  expect(translate(`__global__ void k(${parameters}) { ${body}; }`)).toContain(
    `constexpr ${type} counter()`,
  );
});

describe('symbols', () => {
  it('are the variables that a namespace defines', () => {
    const source = `
      __device__ __constant__ int a, *b = nullptr, c[2] = {1, 2};
      namespace n::m { extern "C" { __managed__ Pair<int, int> d{1, 2}; } }
      __device__ float (*e)(float, float);
      __device__ Point f(1, 2);`;
    expect(symbolsOf(source)).toEqual(['a', 'b', 'c', 'd', 'e', 'f']);
  });

  it('are not functions, declarations, members or locals', () => {
    const source = `
      __device__ int f(int), g();
      extern __device__ int elsewhere;
      __device__ Point::Point() : x(0), y(0) {} int after;
      __device__ Point operator+(Point a, Point b);
      struct S { static __device__ int member; };
      __device__ void h() { static __device__ int local; }`;
    expect(symbolsOf(source)).toEqual([]);
  });
});

it('leaves a system header alone unless it has HIP in it', () => {
  const header = (name: string, text: string) => `# 1 "${name}" 1 3 4\n${text}\n`;
  const plain = header('plain.h', 'int i = threadIdx.x;');
  const output = translate(plain + header('library.h', '__device__ int f();'));
  expect(output).toContain(plain);
  expect(output).not.toContain('__device__');
});

it('keeps every line, and neither throws nor hangs, whatever the tokens', () => {
  const words = (
    '__global__ __device__ __shared__ __constant__ __launch_bounds__ extern template typename ' +
    'void k x volatile while do threadIdx operator decltype struct namespace ' +
    '<<< >>> < > >> ( ) [ ] { } , ; = * :: . ... \n'
  ).split(' ');
  const lines = (text: string) => text.split('\n').length;
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...words), { maxLength: 40, size: 'max' }), (tokens) => {
      const source = tokens.join(' ');
      expect(lines(translate(source))).toBe(lines(source));
    }),
    { numRuns: 3000 },
  );
});
