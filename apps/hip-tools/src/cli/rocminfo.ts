import { runProgram } from '../program.js';
import { rocminfoCommand } from '../rocminfo.js';

await runProgram(rocminfoCommand());
