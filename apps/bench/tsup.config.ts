import { cp } from 'node:fs/promises';
import { programs } from '../../tools/build/src/tsup.js';

const preset = programs(['src/cli/*-bench.ts', 'src/cli/*-test.ts', 'src/cli/*-tune.ts']);

export default {
  ...preset,
  async onSuccess() {
    await preset.onSuccess();
    await cp('../../test-matrix', 'dist/test-matrix', { recursive: true });
  },
};
