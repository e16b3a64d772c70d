// The hipify command.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { decode } from '@rocjs/hip-runtime/compiler';
import { Command, Option } from 'commander';
import { hipVersion, includeFolders } from '../installation.js';
import { originalOf, writeInPlace } from './in-place.js';
import { type Exclusions, isFolder, listSources, Project } from './project.js';
import { Statistics } from './statistics.js';
import { type Settings, translate } from './translate.js';
import { readVocabulary } from './vocabulary.js';

const STANDARD_INPUT = '-';

interface Options extends Exclusions {
  o?: string;
  inplace?: boolean;
  output: boolean;
  printStats?: boolean;
  quietWarnings?: boolean;
  whitelist: string[];
  hipKernelExecutionSyntax?: boolean;
}

function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => statSync(path, { throwIfNoEntry: false }));
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}

function checkRequest(paths: string[], files: string[], { o, inplace, output }: Options): void {
  const folder = paths.find(isFolder);
  if (folder && output && !inplace) {
    throw new Error(`${folder} is a folder; add --inplace to translate it, or --examine`);
  }
  if (files.length === 0) throw new Error(`found no source files in ${paths.join(', ')}`);
  if (inplace && files.includes(STANDARD_INPUT)) throw new Error('--inplace needs a file');
  if (o === undefined) return;
  if (files.length > 1) throw new Error(`-o takes one source, got ${files.length}`);
  if (files.some((file) => isSameFile(file, o))) {
    throw new Error(`-o would overwrite the source ${o}; --inplace keeps a backup`);
  }
}

function describeFailure(file: string, error: NodeJS.ErrnoException): string {
  const reason = getSystemErrorMap().get(error.errno ?? 0)?.[1] ?? error.message;
  return `${error.path ?? file}: ${reason}`;
}

function hipifyFile(file: string, project: Project, settings: Settings, options: Options) {
  const input = options.inplace ? originalOf(file) : file;
  const source = decode(readFileSync(input === STANDARD_INPUT ? 0 : input));
  const translation = translate(source.text, settings, project.surroundingsOf(file));
  for (const { line, message } of options.quietWarnings ? [] : translation.warnings) {
    console.error(`${input}:${line}: warning: ${message}`);
  }
  if (!options.output) return translation.statistics;

  const bytes = source.encode(translation.text);
  if (options.inplace) {
    const kept = writeInPlace(file, bytes);
    if (kept)
      console.error(`${file}: warning: rewritten from ${input}; what it held is in ${kept}`);
  } else if (options.o === undefined) {
    process.stdout.write(bytes);
  } else {
    writeFileSync(options.o, bytes);
  }
  return translation.statistics;
}

function hipify(paths: string[], options: Options): void {
  const files = listSources(paths, options);
  checkRequest(paths, files, options);
  const project = new Project(files);
  const settings: Settings = {
    vocabulary: readVocabulary(includeFolders()),
    whitelist: new Set(options.whitelist),
    launchesAsCalls: options.hipKernelExecutionSyntax ?? false,
  };
  const printsSource = options.output && !options.inplace && options.o === undefined;
  const reports = printsSource ? process.stderr : process.stdout;
  const total = new Statistics();
  for (const file of files) {
    try {
      const statistics = hipifyFile(file, project, settings, options);
      if (options.printStats) reports.write(statistics.reportFor(file));
      total.add(statistics);
    } catch (error) {
      console.error(`hipify: ${describeFailure(file, error as NodeJS.ErrnoException)}`);
      process.exitCode = 1;
    }
  }
  if (options.printStats) reports.write(total.total());
}

const list = (flags: string, description: string) =>
  new Option(flags, description)
    .argParser((value, earlier: string[]) => [...earlier, ...value.split(',').map((s) => s.trim())])
    .default([], 'none');

export function hipifyCommand(): Command {
  return new Command('hipify')
    .description('Translates CUDA source to HIP. Comments and strings are left as they are.')
    .argument('<sources...>', 'files, folders, or - for standard input')
    .addOption(new Option('-o <file>', 'write here, not to standard output').conflicts('inplace'))
    .option('--inplace', 'replace each FILE, and keep the original as FILE.prehip')
    .option('--no-output', 'write no translation')
    .option('--print-stats', 'count what was translated, by file and in all')
    .addOption(
      new Option('--examine', '--no-output and --print-stats together').implies({
        output: false,
        printStats: true,
      }),
    )
    .option('--quiet-warnings', 'do not warn about what has no translation')
    .addOption(list('--whitelist <names>', 'names not to warn about, with commas between'))
    .addOption(list('--exclude-dirs <folders>', 'folders to leave out'))
    .addOption(list('--exclude-files <files>', 'files to leave out'))
    .option('--hip-kernel-execution-syntax', 'turn <<<>>> into hipLaunchKernelGGL')
    .option('--cuda-kernel-execution-syntax', 'keep <<<>>>, which is the default')
    .option('--experimental', 'accepted: every name that HIP has here is translated anyway')
    .version(hipVersion(), '--version', 'print the version of HIP')
    .action(hipify);
}

/** hipify-perl also takes long options after one dash, and `-o=file`. */
export function withStandardDashes(args: readonly string[]): string[] {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  return args.flatMap((arg, at) => {
    if (at >= end) return arg;
    if (/^--?o=/.test(arg)) return ['-o', arg.slice(arg.indexOf('=') + 1)];
    return /^-[a-np-z][a-z-]{2,}(=|$)/.test(arg) ? `-${arg}` : arg;
  });
}
