// Compares our conversions, in TypeScript and in the kernels, with those that expected.py prints.
import { execFileSync } from 'node:child_process';
import * as hip from '@rocjs/hip-runtime';
import * as lt from '@rocjs/hipblaslt';

type Narrow = 'f16' | 'bf16' | hip.F8Type;
type Expected = Record<'values' | 'inputs' | 'rounded' | 'saturated', number[]>;
type Codes = Uint8Array | Uint16Array;

const printed = execFileSync('python3', ['.ci/conversions/expected.py'], { maxBuffer: 1 << 28 });
const expectations: Record<Narrow, Expected> = JSON.parse(printed.toString());
const handle = lt.createHandle();
const counts = { passed: 0, failed: 0 };

function floats(bits: number[]): Float32Array {
  return new Float32Array(Uint32Array.from(bits).buffer);
}

function encode(type: Narrow, values: Float32Array, saturate: boolean): Codes {
  if (type === 'f16') return hip.toF16(values);
  return type === 'bf16' ? hip.toBf16(values) : hip.toF8(type, values, { saturate });
}

function decode(type: Narrow, codes: Codes): Float32Array {
  if (type === 'f16') return hip.fromF16(codes as Uint16Array);
  return type === 'bf16'
    ? hip.fromBf16(codes as Uint16Array)
    : hip.fromF8(type, codes as Uint8Array);
}

function transform<To extends Codes | Float32Array>(
  fromType: Narrow | 'f32',
  from: Codes | Float32Array,
  toType: Narrow | 'f32',
  to: To,
): To {
  const source = lt.matrixLayoutCreate(fromType, from.length, 1);
  const target = lt.matrixLayoutCreate(toType, from.length, 1);
  const desc = lt.matrixTransformDescCreate('f32');
  lt.matrixTransform(handle, desc, 1, from, source, 0, null, null, to, target);
  return to;
}

/** The signs of zeros must agree. Any NaN stands for any other. */
function compare(name: string, given: ArrayLike<number>, got: Float32Array, wanted: number[]) {
  const expected = floats(wanted);
  const at = expected.findIndex((value, i) => !Object.is(value, got[i]));
  counts[at < 0 && expected.length > 0 ? 'passed' : 'failed']++;
  if (at < 0) console.log(`${name}: ${expected.length} agree`);
  else console.log(`${name}: FAILED for`, given[at], 'with', got[at], 'and not', expected[at]);
}

for (const type of Object.keys(expectations) as Narrow[]) {
  const { values, rounded, saturated } = expectations[type];
  const inputs = floats(expectations[type].inputs);
  const isF8 = type.startsWith('f8');
  const Carrier = isF8 ? Uint8Array : Uint16Array;
  const codes = new Carrier(values.map((_, code) => code));
  // Decoding is checked first, so it can stand in the comparison of codes.
  const compareCodes = (name: string, got: Codes, wanted: number[]) =>
    compare(`${type} ${name}`, inputs, decode(type, got), wanted);

  compare(`${type} widened in TypeScript`, codes, decode(type, codes), values);
  compareCodes('rounded in TypeScript', encode(type, inputs, false), rounded);
  if (isF8) compareCodes('saturated in TypeScript', encode(type, inputs, true), saturated);

  const widened = transform(type, codes, 'f32', new Float32Array(codes.length));
  compare(`${type} widened in the kernels`, codes, widened, values);
  const narrowed = transform('f32', inputs, type, new Carrier(inputs.length));
  compareCodes('rounded in the kernels', narrowed, isF8 ? saturated : rounded);
}

console.log(`${counts.passed} passed, ${counts.failed} failed`);
process.exitCode = counts.failed > 0 ? 1 : 0;
