import { fromMarkdown } from 'mdast-util-from-markdown';
import { describe, expect, it } from 'vitest';
import { examplesIn, runExample } from '../src/examples.js';

const fence = (info, code) => `\`\`\`${info}\n${code}\n\`\`\`\n\n`;
const parse = (...parts) => examplesIn(fromMarkdown(parts.join('')));
const run = (language, code, output?) => () => runExample({ line: 1, language, code, output });

describe('examplesIn', () => {
  it('pairs an example with the output block directly after it, and ignores plain text', () => {
    expect(
      parse(fence('js', 'a'), fence('text output', 'b'), fence('bash', 'c'), fence('text', 'd')),
    ).toEqual([
      { line: 1, language: 'js', code: 'a', output: 'b' },
      { line: 9, language: 'sh', code: 'c' },
    ]);
  });

  it('rejects an output block that nothing would be compared with', () => {
    expect(() => parse(fence('js', 'a'), 'prints\n\n', fence('text output', 'b'))).toThrow(
      /line 7/,
    );
  });
});

describe('runExample', () => {
  it.each([
    ['js', "import { sep } from 'node:path'; console.log(await sep);", '/'],
    ['js', "console.log(require('node:path').sep);", '/'],
    ['ts', 'const n: number = 2; console.log(n);', '2'],
    [
      'sh',
      'git clone nowhere rocjs && cd rocjs\nnpm install\nnpm test\nls turbo.json',
      'turbo.json',
    ],
    ['sh', 'npm run -s build -- --force\n.ci/run lint\nbash .ci/run', ''],
  ])('passes %s: %s', (language, code, output) => {
    expect(run(language, code, output)).not.toThrow();
  });

  it.each([
    ['js', "throw new Error('boom');", /boom/],
    ['sh', 'false\ntrue', /status 1/],
    ['sh', 'false | cat', /status 1/],
    ['sh', 'npm run absent && true\ntrue', /no script 'absent'/],
    ['sh', 'npm install @rocjs/absent', /no package @rocjs\/absent/],
    ['sh', '.ci/run absent', /no CI step absent/],
  ])('fails %s: %s', (language, code, message) => {
    expect(run(language, code)).toThrow(message);
  });

  it('fails an example that prints something else', () => {
    expect(run('sh', 'echo 1', '2')).toThrow(/the document says\n2/);
  });
});
