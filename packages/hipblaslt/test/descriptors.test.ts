import * as lt from '@rocjs/hipblaslt';
import { expect, test } from 'vitest';
import { expectRefusal } from './reference.js';

test('an attribute is the same through options, its property and the C functions', () => {
  const layout = lt.matrixLayoutCreate('f16', 3, 5, undefined, { order: 'row' });
  expect([layout.ld, layout.batchCount, layout.stridedBatchOffset]).toEqual([5, 1, 0]);
  lt.matrixLayoutSetAttribute(layout, 'batchCount', 4);
  layout.stridedBatchOffset = 15;
  expect(layout.batchCount).toBe(4);
  expect(lt.matrixLayoutGetAttribute(layout, 'stridedBatchOffset')).toBe(15);
  expect(lt.matmulDescCreate('i32', undefined, { transA: 't' })).toMatchObject({
    transA: 'T',
    scaleType: 'i32',
  });
});

test('a bad value or a misspelt attribute is refused, and the old value stays', () => {
  const desc = lt.matmulDescCreate('f32');
  expectRefusal(
    () => Object.assign(desc, { epilogue: 'gleu' }),
    'invalid_value',
    /epilogue must be 'default', .* got 'gleu'/,
  );
  expectRefusal(
    () => Object.assign(desc, { bias: [1] }),
    'invalid_value',
    'bias must be a TypedArray',
  );
  expectRefusal(
    () => lt.matmulDescCreate('f32', 'f32', { epilog: 'relu' }),
    'invalid_value',
    "got 'epilog'",
  );
  expectRefusal(
    () => lt.matrixLayoutCreate('f32', -1, 2),
    'invalid_value',
    'matrixLayoutCreate: rows must be',
  );
  expect(() => Object.assign(desc, { epilog: 'relu' })).toThrow(TypeError);
  expect(desc.epilogue).toBe('default');
});

test('a destroyed descriptor or handle, or one of another kind, is refused', () => {
  const pref = lt.matmulPreferenceCreate();
  expectRefusal(() => lt.matmulDescDestroy(pref), 'invalid_value', 'come from matmulDescCreate()');
  lt.matmulPreferenceDestroy(pref);
  pref[Symbol.dispose]();
  expectRefusal(() => pref.maxWorkspaceBytes, 'invalid_value', 'destroyed');
  const handle = lt.create();
  lt.destroy(handle);
  expectRefusal(() => lt.destroy(handle), 'not_initialized', 'destroyed');
});
