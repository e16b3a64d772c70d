import { rocminfoCommand } from '../rocminfo.js';
import { runProgram } from '../program.js';

await runProgram(rocminfoCommand());
