import { runProgram } from '@rocjs/command';
import { testCommand } from '../gtest/command.js';
import { rocblas } from '../libraries.js';
import { blasClient } from '../testing/blas-client.js';

await runProgram(testCommand(blasClient(rocblas)));
