// Runs all the cases in one world. Rank 0 prints the name of each that passed on every rank.
import { init } from '@rocjs/collectives';
import { cases } from './cases.js';

const world = await init({ timeout: 60 });
for (const [name, body] of Object.entries(cases)) {
  await body(world);
  await world.barrier();
  if (world.rank === 0) console.log(`ok ${name}`);
}
