// So many ranges, shared between four threads.
const { isMainThread, Worker, workerData } = require('node:worker_threads');
const roctx = require('@rocjs/roctx');

if (isMainThread) {
  for (let i = 0; i < 4; i++) new Worker(__filename, { workerData: process.argv[2] / 4 });
} else {
  for (let i = 0; i < workerData; i += 2) {
    roctx.range('outer', () => roctx.range('inner', () => {}));
  }
}
