import { runProgram } from '@rocjs/command';
import { hipifyCommand, withStandardDashes } from '../hipify/command.js';

process.argv.push(...withStandardDashes(process.argv.splice(2)));
await runProgram(hipifyCommand());
