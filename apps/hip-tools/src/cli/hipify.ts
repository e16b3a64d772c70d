import { Command } from 'commander';
import { runProgram } from '../program.js';

await runProgram(new Command('hipify').description('Translates CUDA source to HIP.'));
