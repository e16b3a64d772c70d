// Fetches models into the cache that Hugging Face's own clients use.
import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { downloadFile, getHFHubCachePath, getRepoFolderName } from '@huggingface/hub';
import { SingleBar } from 'cli-progress';
import { modelFiles } from './model.js';

/** The model that is used unless another is named. */
export const defaultModel = 'sentence-transformers/all-MiniLM-L6-v2';

const commitPattern = /^[0-9a-f]{40}$/;

/** A file gets its name only when it is whole, so no reader ever sees part of one. */
async function save(file: string, data: string | Buffer[]): Promise<void> {
  const partial = `${file}.${randomUUID()}.incomplete`;
  await mkdir(dirname(file), { recursive: true });
  try {
    await writeFile(partial, data, { flush: true });
    await rename(partial, file);
  } finally {
    await rm(partial, { force: true });
  }
}

async function head(url: string, redirect: 'follow' | 'manual'): Promise<Headers> {
  const headers = { 'accept-encoding': 'identity' };
  const response = await fetch(url, { method: 'HEAD', redirect, headers });
  if (response.status >= 400) throw new Error(`the server answered ${response.status}`);
  return response.headers;
}

async function download(repo: string, path: string, url: string): Promise<Buffer[]> {
  // The client's own query is a ranged GET, which some mirrors answer without the ETag it requires.
  const headers = await head(url, 'follow');
  const size = Number(headers.get('content-length'));
  const downloadInfo = { url, size, etag: headers.get('etag') ?? '' };
  const blob = await downloadFile({ repo, path, downloadInfo });
  // It draws only on a terminal.
  const bar = new SingleBar({
    format: `{bar} {percentage}% ${path}`,
    clearOnComplete: true,
    linewrap: true,
  });
  bar.start(size, 0);
  const chunks: Buffer[] = [];
  let received = 0;
  try {
    for await (const chunk of blob?.stream() ?? []) {
      chunks.push(chunk);
      received += chunk.length;
      bar.update(received);
    }
  } finally {
    bar.stop();
  }
  if (received !== size) throw new Error(`got ${received} of ${size} bytes`);
  return chunks;
}

/** Gives the folder of a model's files. If all of them are cached, it uses no network. */
export async function downloadModel(
  repo = defaultModel,
  files: readonly string[] = modelFiles,
): Promise<string> {
  const root = join(getHFHubCachePath(), getRepoFolderName({ name: repo, type: 'model' }));
  const ref = join(root, 'refs', 'main');
  const snapshot = (commit: string) => join(root, 'snapshots', commit);
  const lacking = (commit: string) => files.filter((f) => !existsSync(join(snapshot(commit), f)));
  const cached = (await readFile(ref, 'utf8').catch(() => '')).trim();
  if (commitPattern.test(cached) && lacking(cached).length === 0) return snapshot(cached);

  const hub = (process.env.HF_ENDPOINT || 'https://huggingface.co').replace(/\/+$/, '');
  let url = `${hub}/${repo}/resolve/main/${files[0]}`;
  try {
    const commit = (await head(url, 'manual')).get('x-repo-commit') ?? '';
    if (!commitPattern.test(commit)) throw new Error('the server named no commit');
    for (const path of lacking(commit)) {
      url = `${hub}/${repo}/resolve/${commit}/${path}`;
      await save(join(snapshot(commit), path), await download(repo, path, url));
    }
    await save(ref, commit);
    return snapshot(commit);
  } catch (error) {
    const { message, cause } = error as Error;
    const detail = cause instanceof Error && cause.message ? ` (${cause.message})` : '';
    throw new Error(`cannot download ${url}: ${message}${detail}`, { cause: error });
  }
}
