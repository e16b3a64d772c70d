import { tableFunctions } from '@rocjs/api/table';
import { expect, it } from 'vitest';
import { reportOf } from './child.js';

it.each(Object.keys(tableFunctions))('the routines of %s keep to their operands', (entry) => {
  const { failures, functions, neverSucceeded } = reportOf('try-routines', entry);
  expect(failures).toEqual([]);
  expect(neverSucceeded.length).toBeLessThanOrEqual(functions / 20);
});
