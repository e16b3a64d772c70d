// Runs rocjs-embed on the real model, and compares what it prints with ONNX Runtime's embeddings.
import { deepStrictEqual, ok } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { downloadModel, loadModel } from '@rocjs/embeddings';
import { verifyEmbeddings } from '../tools/peers/src/embeddings/agreement.js';
import { onnxruntime } from '../tools/peers/src/libraries/onnxruntime.js';

const texts = [
  'The cat sat on the mat.',
  '',
  'Crème brûlée, naïve façades and Ångström units',
  '东京是日本的首都。ひらがなと한국어',
  'Tabs\tand\nnewlines, "quotes", 🙂 and snake_case_42',
  'A sentence that goes on and on, far past the limit of the model. '.repeat(60),
];

const run = (...args: string[]) =>
  execFileSync('npx', ['--no', '--', 'rocjs-embed', ...args], { encoding: 'utf8' });

const printed: number[][] = JSON.parse(run(...texts));
const folder = await downloadModel();
const model = loadModel(folder);

const checks: Record<string, () => unknown> = {
  async 'the embeddings agree with onnxruntime'() {
    onnxruntime.install?.();
    const encode = await (await onnxruntime.load(1)).encoder?.();
    const theirs = (await encode?.(texts.map(model.tokenize))) ?? [];
    console.log(`the worst cosine is ${verifyEmbeddings(printed, theirs)}`);
  },
  'they are unit vectors'() {
    for (const vector of printed) ok(Math.abs(Math.hypot(...vector) - 1) < 1e-6);
  },
  'texts are tokenized and cut as in sentence-transformers'() {
    deepStrictEqual(model.tokenize('Héllo, WORLD!'), [101, 7592, 1010, 2088, 999, 102]);
    deepStrictEqual(model.tokenize('hello '.repeat(300)), [101, ...Array(254).fill(7592), 102]);
  },
  '--model reads the same files'() {
    deepStrictEqual(JSON.parse(run('--model', folder, ...texts)), printed);
  },
  'search finds a line by its meaning'() {
    const scratch = mkdtempSync(join(tmpdir(), 'embeddings-'));
    const file = join(scratch, 'lines.txt');
    writeFileSync(
      file,
      'Interest rates rose again.\n\nA puppy chased the ball.\nBoil the pasta.\n',
    );
    const output = run('search', file, 'dogs playing', '--top', '1');
    rmSync(scratch, { recursive: true });
    ok(/^0\.\d{4}\t3\tA puppy chased the ball\.\n$/.test(output), output);
  },
  "the README's commands run"() {
    const commands = readFileSync('apps/embeddings/README.md', 'utf8').match(/^npx .*/gm) ?? [];
    ok(commands.length > 0);
    for (const command of commands) ok(execFileSync('sh', ['-c', command]).length > 0, command);
  },
  'the benchmark gives a ratio'() {
    const args = ['tools/peers/src/main.ts', '--class', 'embeddings', '--rounds', '3'];
    const table = execFileSync('npx', ['--no', '--', 'tsx', ...args], { encoding: 'utf8' });
    console.log(table);
    ok(/^embeddings +geometric mean +1 +\d+\.\d+$/m.test(table));
  },
};

let failed = 0;
for (const [name, check] of Object.entries(checks)) {
  try {
    await check();
  } catch (error) {
    failed++;
    console.log(`FAILED: ${name}: ${(error as Error).message}`);
  }
}
console.log(`${Object.keys(checks).length - failed} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;
