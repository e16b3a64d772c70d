import { reproduction } from '../bench/reproduction.js';
import type { TestClient } from '../gtest/client.js';
import type { Library } from '../libraries.js';
import { caseName, readCases } from '../matrix/index.js';
import { bytesNeeded, executeCase } from './execute.js';
import { restriction } from './restrictions.js';
import { shippedFiles } from './shipped-files.js';

/** hipblas or rocblas, for the test runner. */
export function blasClient(library: Library): TestClient {
  return {
    name: library.name,
    defaultFiles: () => [
      ...shippedFiles(),
      ...(library.name === 'rocblas' ? shippedFiles('rocblas') : []),
    ],
    read: (file, includeDirs) => readCases(file, { library: library.name, includeDirs }),
    nameOf: caseName,
    restriction,
    bytesNeeded: (input) => bytesNeeded(library, input),
    execute: (input) => executeCase(library, input),
    reproduce: (input) => reproduction(library, input),
  };
}
