// Runs the fault that its argument names. Rank 0 prints the error that it gets.
import { init } from '@rocjs/collectives';
import { faults } from './faults.js';

const { odd, others, timeout } = faults[process.argv[2]];
const world = await init();
await init({ timeout });
try {
  await (world.rank === 1 ? odd : others)(world);
} catch ({ name, status, message }) {
  if (world.rank === 0) console.log(JSON.stringify({ name, status, message }));
}
