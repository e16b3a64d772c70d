import { writeFileSync } from 'node:fs';
import { routineTable, routineTablePath } from './routine-table.js';

writeFileSync(routineTablePath, routineTable());
