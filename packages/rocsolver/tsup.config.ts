import { routineLibrary } from '../../tools/build/src/tsup.js';

export default routineLibrary();
