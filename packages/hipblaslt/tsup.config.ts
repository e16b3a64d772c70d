import { library } from '../../tools/build/src/tsup.js';
import { gpuBundle } from '../../tools/codegen/src/gpu-bundle.js';

export default [{ ...library(), clean: ['!gpu/**'] }, gpuBundle];
