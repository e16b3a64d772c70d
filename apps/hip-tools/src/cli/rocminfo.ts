import { runProgram } from '@rocjs/command';
import { rocminfoCommand } from '../rocminfo.js';

await runProgram(rocminfoCommand());
