import { Command, InvalidArgumentError } from 'commander';
import { reading, readText } from './files.js';
import { defaultModel, downloadModel } from './hub.js';
import { loadModel } from './model.js';
import { search } from './search.js';

const program = new Command('rocjs-embed');

function complain(message: string): void {
  console.error(
    `rocjs-embed: ${message
      .replace(/^error: /, '')
      .replace(/\s+/g, ' ')
      .trim()}`,
  );
}

function positiveInteger(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Expected a positive integer.');
  return Number(text);
}

async function chosenModel() {
  return loadModel(program.opts<{ model?: string }>().model ?? (await downloadModel()));
}

async function printEmbeddings(texts: string[]): Promise<void> {
  const vectors = (await chosenModel()).embed(texts);
  // Nine digits identify a 32-bit float.
  const rows = vectors.map((vector) => Array.from(vector, (x) => Number(x.toPrecision(9))));
  console.log(`[\n${rows.map((row) => JSON.stringify(row)).join(',\n')}\n]`);
}

async function printMatches(
  file: string,
  query: string,
  options: { top?: number; json?: boolean; encoding?: string },
): Promise<void> {
  const document = reading(file, () => readText(file, options.encoding));
  const matches = search(await chosenModel(), document, query).slice(0, options.top);
  if (options.json) return console.log(JSON.stringify(matches, null, 2));
  for (const { score, line, text } of matches) {
    // A control character would add a column, or command the terminal.
    console.log(`${score.toFixed(4)}\t${line}\t${text.replace(/\p{Cc}/gu, ' ')}`);
  }
}

program
  .description('Prints a sentence embedding for each text, as a JSON array of arrays.')
  .argument('<text...>', 'put -- first if a text starts with a dash or is the word "search"')
  .option('--model <dir>', `a model's folder, in place of ${defaultModel} from the hub`)
  .configureOutput({ outputError: complain })
  .configureHelp({ showGlobalOptions: true })
  .action(printEmbeddings);

// Commander would take the word for the command even after --.
if (process.argv.find((word) => word === 'search' || word === '--') !== '--') {
  program
    .command('search')
    .description("Ranks a file's lines by meaning, and prints each one's score, number and text.")
    .argument('<file>')
    .argument('<query>')
    .option('--top <count>', 'print only the best lines', positiveInteger)
    .option('--json', 'print an array of { line, score, text }')
    .option('--encoding <name>', "the file's encoding, if it is neither UTF-8 nor UTF-16")
    .action(printMatches);
}

// A reader such as `head` may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

await program.parseAsync().catch((error: Error) => {
  complain(error.message);
  process.exitCode = 1;
});
