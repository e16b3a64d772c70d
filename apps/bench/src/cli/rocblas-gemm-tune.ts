import { tuneCommand } from '../tune/command.js';
import { runProgram } from './program.js';

await runProgram(tuneCommand());
