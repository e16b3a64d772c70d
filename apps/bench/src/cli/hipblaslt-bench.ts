import { benchCommand } from '../bench/command.js';
import { hipblasltBench } from '../lt/clients.js';
import { runProgram } from './program.js';

await runProgram(benchCommand(hipblasltBench));
