import { runProgram } from '@rocjs/command';
import { respell } from '../commands/options.js';
import { rocprofv2Aliases, rocprofv2Command } from '../commands/rocprofv2.js';

const command = rocprofv2Command();
await runProgram(command, respell(command, process.argv.slice(2), rocprofv2Aliases).flat());
