import { testCommand } from '../gtest/command.js';
import { hipblas } from '../libraries.js';
import { blasClient } from '../testing/blas-client.js';
import { runProgram } from './program.js';

await runProgram(testCommand(blasClient(hipblas)));
