import { runProgram } from '@rocjs/command';
import { respell } from '../commands/options.js';
import { rocsysCommand } from '../commands/rocsys.js';

const command = rocsysCommand();
await runProgram(command, respell(command, process.argv.slice(2)).flat());
