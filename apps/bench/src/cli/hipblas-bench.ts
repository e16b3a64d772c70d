import { benchCommand } from '../bench/command.js';
import { hipblas } from '../libraries.js';
import { runProgram } from './program.js';

await runProgram(benchCommand(hipblas));
