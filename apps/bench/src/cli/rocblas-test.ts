import { testCommand } from '../gtest/command.js';
import { rocblas } from '../libraries.js';
import { blasClient } from '../testing/blas-client.js';
import { runProgram } from './program.js';

await runProgram(testCommand(blasClient(rocblas)));
