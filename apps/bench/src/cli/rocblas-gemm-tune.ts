import { runProgram } from '@rocjs/command';
import { tuneCommand } from '../tune/command.js';

await runProgram(tuneCommand());
