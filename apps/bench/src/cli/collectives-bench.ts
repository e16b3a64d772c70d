import { runProgram } from '@rocjs/command';
import { collectivesCommand } from '../collectives/command.js';

await runProgram(collectivesCommand(import.meta.url));
