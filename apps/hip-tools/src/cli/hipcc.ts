import { runProgram } from '@rocjs/command';
import { hipcc } from '../hipcc/command.js';

await runProgram(hipcc());
