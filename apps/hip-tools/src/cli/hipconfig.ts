import { hipconfigCommand } from '../hipconfig.js';
import { runProgram } from '../program.js';

await runProgram(hipconfigCommand());
