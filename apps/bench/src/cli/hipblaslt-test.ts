import { runProgram } from '@rocjs/command';
import { testCommand } from '../gtest/command.js';
import { hipblasltTest } from '../lt/clients.js';

await runProgram(testCommand(hipblasltTest));
