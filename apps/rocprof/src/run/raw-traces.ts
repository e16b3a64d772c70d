import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { openTraces, type TraceFile } from '@rocjs/roctracer';

function foldersUnder(folder: string): string[] {
  const inner = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return [folder, ...inner.flatMap(({ name }) => foldersUnder(join(folder, name)))];
}

/** The raw traces anywhere under these folders, each once, in the order that they began. */
export function findTraces(folders: readonly string[]): TraceFile[] {
  const found = new Map<string, TraceFile>();
  for (const folder of folders) {
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
      throw new Error(`cannot read ${folder}: there is no such folder`);
    }
    const traces = foldersUnder(realpathSync(folder)).flatMap((one) => openTraces(one));
    if (traces.length === 0) throw new Error(`${folder} has no raw trace; rocprof -d keeps one`);
    for (const trace of traces) found.set(trace.path, trace);
  }
  return [...found.values()].sort((a, b) => a.startNs - b.startNs);
}
