import { runProgram } from '@rocjs/command';
import { benchCommand } from '../bench/command.js';
import { hipblasltBench } from '../lt/clients.js';

await runProgram(benchCommand(hipblasltBench));
