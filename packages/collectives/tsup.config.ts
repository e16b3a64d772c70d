import { library } from '../../tools/build/src/tsup.js';

export default library();
