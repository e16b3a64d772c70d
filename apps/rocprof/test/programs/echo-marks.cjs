// Marks each line of its input, and each SIGINT, and then says so.
const { createInterface } = require('node:readline');
const roctx = require('@rocjs/roctx');

function mark(text) {
  roctx.mark(text);
  console.log(`marked ${text}`);
}

process.on('SIGINT', () => mark('SIGINT'));
createInterface({ input: process.stdin }).on('line', mark);
mark('ready');
