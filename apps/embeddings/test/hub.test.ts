import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { downloadModel } from '@rocjs/embeddings';
import { afterAll, beforeEach, expect, it, vi } from 'vitest';
import { newFolder } from './scratch.js';
import { files } from './tiny-model.js';

const commit = 'c0ffee'.padEnd(40, '0');
let home: string;
let requests: number;
let fault: 'none' | 'cut' | 'refuse';

// As on the hub, a file's address redirects, and only the redirection names the commit.
const server = createServer(({ url, method }, response) => {
  requests++;
  const [, resolved] = /\/resolve\/\w+\/(.*)/.exec(url) ?? [];
  if (resolved) {
    return response.writeHead(302, { 'x-repo-commit': commit, location: `/${resolved}` }).end();
  }
  const body = Buffer.from(files[url.slice(1)]);
  const faulty = method === 'GET' && url.endsWith('.safetensors');
  if (faulty && fault === 'refuse') return response.writeHead(503).end(body);
  response.writeHead(200, { 'content-length': body.length });
  if (faulty && fault === 'cut') response.write(body.subarray(0, 99), () => response.destroy());
  else response.end(body);
});
await once(server.listen(0, '127.0.0.1'), 'listening');
afterAll(() => server.close());

beforeEach(() => {
  [home, requests, fault] = [newFolder(), 0, 'none'];
  vi.stubEnv('HF_ENDPOINT', `http://127.0.0.1:${server.address().port}/`);
  vi.stubEnv('HF_HOME', home);
  vi.stubEnv('HF_HUB_CACHE', undefined);
  vi.stubEnv('HUGGINGFACE_HUB_CACHE', undefined);
});

function expectModel(folder) {
  for (const [name, contents] of Object.entries(files)) {
    expect(readFileSync(join(folder, name)).equals(Buffer.from(contents)), name).toBe(true);
  }
}

it('fills the standard cache, and then needs no network', async () => {
  const folder = await downloadModel();
  const root = join(home, 'hub/models--sentence-transformers--all-MiniLM-L6-v2');
  expect(folder).toBe(join(root, 'snapshots', commit));
  expectModel(folder);
  requests = 0;
  expect(await downloadModel()).toBe(folder);
  expect(requests).toBe(0);
});

it('lets two downloads run at once', async () => {
  for (const folder of await Promise.all([downloadModel(), downloadModel()])) expectModel(folder);
});

it.each(['cut', 'refuse'])('keeps nothing of a file when the server would %s it', async (kind) => {
  fault = kind;
  await expect(downloadModel()).rejects.toThrow(/^cannot download http.*model\.safetensors: /);
  expect(readdirSync(home, { recursive: true }).join()).not.toContain('safetensors');
  fault = 'none';
  expectModel(await downloadModel());
});
