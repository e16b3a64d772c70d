import { testCommand } from '../gtest/command.js';
import { hipblasltTest } from '../lt/clients.js';
import { runProgram } from './program.js';

await runProgram(testCommand(hipblasltTest));
