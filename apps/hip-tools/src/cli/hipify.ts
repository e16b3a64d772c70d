import { hipifyCommand, withStandardDashes } from '../hipify/command.js';
import { runProgram } from '../program.js';

process.argv.push(...withStandardDashes(process.argv.splice(2)));
await runProgram(hipifyCommand());
