// Runs the programs' checks on the platform that HIP_PLATFORM names.

import { Tally } from '../tally.js';
import { libraryChecks, standInChecks } from './libraries.js';
import { runtimeChecks } from './runtime.js';

const tally = new Tally();
const checks = {
  ...runtimeChecks,
  ...libraryChecks,
  ...(process.env.STAND_IN_TWIN && standInChecks),
};
for (const [title, check] of Object.entries(checks)) await tally.check(title, check);
tally.finish();
