import { blasBench } from '../bench/blas-bench.js';
import { benchCommand } from '../bench/command.js';
import { hipblas } from '../libraries.js';
import { runProgram } from './program.js';

await runProgram(benchCommand(blasBench(hipblas)));
