// The three proofs that need no GPU. fetch.sh must have filled .cache/vendors.

import { checkEndToEnd } from './end-to-end.js';
import { checkMutations } from './mutations.js';
import { checkRealLibraries } from './real-libraries.js';
import { checkSignatures } from './signatures.js';
import { buildStandIns } from './stand-ins/build.js';
import { Tally } from './tally.js';

const tally = new Tally();
checkSignatures(tally);
await Promise.all([
  buildStandIns('amd').then(() => checkEndToEnd(tally, 'amd')),
  buildStandIns('nvidia')
    .then(() => checkRealLibraries(tally))
    .then(() => checkEndToEnd(tally, 'nvidia')),
]);
await checkMutations(tally);
tally.finish();
