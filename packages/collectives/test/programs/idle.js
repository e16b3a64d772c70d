// Rank 0 keeps the others waiting. It prints the CPU seconds that each one's process used meanwhile.
import { setTimeout as sleep } from 'node:timers/promises';
import { init } from '@rocjs/collectives';

const world = await init();
const before = process.cpuUsage();
if (world.rank === 0) await sleep(1000);
await world.barrier();
const { user, system } = process.cpuUsage(before);
const [most] = await world.allReduce(Float64Array.of((user + system) / 1e6), 'max');
if (world.rank === 0) console.log(String(most));
