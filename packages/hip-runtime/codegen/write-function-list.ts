import { writeFileSync } from 'node:fs';
import { FUNCTION_LIST, functionList } from './function-list.js';

writeFileSync(FUNCTION_LIST, functionList());
