import { programs } from '../../tools/build/src/tsup.js';

export default programs(['src/cli/*.ts']);
