import { library, programs } from '../../tools/build/src/tsup.js';

// The two builds share dist and run side by side, so neither may empty it.
export default [
  { ...library(), clean: false },
  { ...programs(['src/rocjs-embed.ts']), clean: false },
];
