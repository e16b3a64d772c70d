import type { Listener, Outcome, Test, TestClient } from './client.js';
import type { Settings } from './settings.js';
import { inProcess, Worker } from './worker.js';

/** Tests sent ahead, so that the worker does not wait while this process expands the next. */
const lookahead = 64;

/** Runs tests, and tells the listeners of each in order. */
export async function runTests(
  client: TestClient,
  tests: Iterable<Test>,
  settings: Settings,
  listeners: Listener[],
): Promise<void> {
  const executor = settings.inProcess ? inProcess(client) : new Worker(settings.timeoutSeconds);
  const start = ({ input, skip }: Test): Outcome | Promise<Outcome> => {
    const tooLarge = !skip && client.bytesNeeded(input) > settings.ramLimitBytes;
    const message = tooLarge ? 'over the RAM limit' : skip;
    return message ? { status: 'skipped', message, milliseconds: 0 } : executor.run(input);
  };

  const started: [Test, Outcome | Promise<Outcome>][] = [];
  const reportAllBut = async (remaining: number) => {
    for (const [test, pending] of started.splice(0, started.length - remaining)) {
      const outcome = await pending;
      if (outcome.status === 'failed') {
        outcome.message += `\nTo reproduce: ${client.reproduce(test.input)}`;
      }
      for (const listener of listeners) listener.record(test, outcome);
    }
  };

  try {
    for (const test of tests) {
      started.push([test, start(test)]);
      await reportAllBut(settings.inProcess ? 0 : lookahead);
    }
    await reportAllBut(0);
  } finally {
    await executor.close();
  }
  for (const listener of listeners) listener.finish();
}
