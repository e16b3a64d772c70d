import { hipcc } from '../hipcc/command.js';
import { runProgram } from '../program.js';

await runProgram(hipcc());
