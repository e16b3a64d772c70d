import type { Log } from './log-file.js';

const profiles = new Map<Log, Map<string, number>>();

function writeProfiles(): void {
  for (const [log, counts] of profiles) {
    for (const [key, count] of counts) log(`- { ${key}, call_count: ${count} }`);
  }
}

/** Counts a call. The counts are written when the process, or the worker, exits. */
export function countCall(log: Log, key: string): void {
  if (profiles.size === 0) process.once('exit', writeProfiles);
  const counts = profiles.get(log) ?? new Map<string, number>();
  profiles.set(log, counts.set(key, (counts.get(key) ?? 0) + 1));
}
