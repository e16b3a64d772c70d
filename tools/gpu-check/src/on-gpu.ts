// npm run check:gpu: all that can be checked on the GPU that HIP_PLATFORM names.

import * as hip from '@rocjs/hip-runtime';
import { countReport, runClient, runPrograms } from './clients.js';
import { Tally } from './tally.js';

const platform = hip.getPlatform();
try {
  if (platform === 'cpu') throw new Error('set HIP_PLATFORM to amd or nvidia');
  const { name, gcnArchName } = hip.getDeviceProperties();
  console.log(`${name} (${gcnArchName}), runtime ${hip.runtimeGetVersion()}`);
} catch (error) {
  console.error(`check:gpu: ${(error as Error).message}`);
  process.exit(2);
}

const tally = new Tally();
await runPrograms(tally, platform, {});
for (const library of ['hipblas', 'hipblaslt', ...(platform === 'amd' ? ['rocblas'] : [])]) {
  const report = await runClient(library, [], {});
  countReport(tally, `${library}-test`, report);
  for (const [reason, count] of report.skips) console.log(`         ${count} skipped: ${reason}`);
}
tally.finish();
