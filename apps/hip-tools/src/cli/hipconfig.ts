import { runProgram } from '@rocjs/command';
import { hipconfigCommand } from '../hipconfig.js';

await runProgram(hipconfigCommand());
