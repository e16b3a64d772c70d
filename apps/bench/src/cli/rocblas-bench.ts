import { runProgram } from '@rocjs/command';
import { blasBench } from '../bench/blas-bench.js';
import { benchCommand } from '../bench/command.js';
import { rocblas } from '../libraries.js';

await runProgram(benchCommand(blasBench(rocblas)));
