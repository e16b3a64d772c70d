import { existsSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { clientField, type ElementType, elementTypes } from '@rocjs/blas-spec';
import * as hip from '@rocjs/hip-runtime';
import { interop } from '@rocjs/rocblas';
import { Command } from 'commander';
import { version } from '../../package.json';
import { describeDevice } from '../bench/report.js';
import type { Problem } from '../case/problem.js';
import { type FileOptions, fileOptions, integer } from '../cli/options.js';
import { caseName, readCases } from '../matrix/index.js';
import { isEmpty } from '../testing/expectation.js';
import { checkRunnable, gemmProblem, quickestSolution } from './tune.js';

const { columns, stridedColumns, versionLine } = interop.overrideFormat;

interface Options extends FileOptions {
  output?: string;
  iters?: number;
  cold_iters?: number;
  device?: number;
}

/** Problems by the cells of their rows, short of the last, under each header. */
type Tables = Map<string[], Map<string, Problem>>;

function cellsOf({ parameters, values, precision, batchCount }: Problem, header: string[]): string {
  const spell = (type?: ElementType) => type && elementTypes[type].client[0];
  const fields: Record<string, unknown> = {
    ...Object.fromEntries(parameters.map((each) => [clientField(each), values[each.name]])),
    batch_count: batchCount,
    input_type: spell(precision.types.In),
    output_type: spell(precision.types.Out),
    compute_type: spell(precision.types.Compute),
  };
  // Of a complex scalar the file has the real part.
  return header
    .slice(0, -1)
    .map((column) => [fields[column]].flat()[0])
    .join();
}

/** The distinct problems of the files. One that cannot run is named on standard error. */
function readProblems({ yaml = [], include = [] }: Options): Tables {
  const tables: Tables = new Map([columns, stridedColumns].map((header) => [header, new Map()]));
  for (const file of yaml) {
    for (const input of readCases(file, { library: 'rocblas', includeDirs: include })) {
      try {
        const problem = gemmProblem(input);
        if (!problem) continue;
        checkRunnable(problem);
        const header = problem.form === 'strided' ? stridedColumns : columns;
        if (!isEmpty(problem)) tables.get(header)?.set(cellsOf(problem, header), problem);
      } catch (error) {
        console.error(`${file}: ${caseName(input)} is left out: ${(error as Error).message}`);
        process.exitCode = 1;
      }
    }
  }
  return new Map([...tables].filter(([, problems]) => problems.size > 0));
}

function* tunedLines(tables: Tables, { iters = 10, cold_iters = 2 }: Options): Generator<string> {
  for (const [index, [header, problems]] of [...tables].entries()) {
    if (index > 0) yield '';
    yield header.join();
    for (const [cells, problem] of problems) {
      yield `${cells},${quickestSolution(problem, iters, cold_iters)}`;
    }
  }
}

const draftOf = (output: string) => `${output}.${process.pid}.tmp`;

/** Tuning may take long: it should not be the end that finds the file unwritable. */
function checkOutput(output: string): void {
  if (existsSync(output) && !interop.readText(output).startsWith(versionLine)) {
    throw new Error(`${output} exists and was not written with --output; remove it first`);
  }
  try {
    writeFileSync(draftOf(output), '');
    rmSync(draftOf(output));
  } catch (cause) {
    throw new Error(`cannot write ${output}: ${(cause as Error).message}`, { cause });
  }
}

function tune(options: Options): void {
  const { yaml, output, device } = options;
  if (!yaml) throw new Error('name a profile log with --yaml; ROCBLAS_LAYER=4 makes one');
  if (output) checkOutput(output);
  // The file that it names may be the very one that is being written.
  delete process.env.ROCBLAS_TENSILE_GEMM_OVERRIDE_PATH;
  if (device !== undefined) hip.setDevice(device);
  const tables = readProblems(options);
  if (tables.size === 0) throw new Error(`there is no gemm to tune in ${yaml.join(', ')}`);
  console.error(describeDevice());
  let text = `${versionLine}\n`;
  for (const line of tunedLines(tables, options)) {
    console.log(line);
    text += `${line}\n`;
  }
  if (!output) return;
  // A program that starts meanwhile reads the old file or the new one, and never a part.
  const draft = draftOf(output);
  writeFileSync(draft, text);
  renameSync(draft, output);
}

/** rocblas-gemm-tune. */
export function tuneCommand(): Command {
  const command = new Command('rocblas-gemm-tune')
    .description('Finds the quickest solution of each gemm and gemm_ex problem in a profile log.')
    .version(version, '--version')
    .addHelpText(
      'after',
      `
Example:
  ROCBLAS_LAYER=4 ROCBLAS_LOG_PROFILE_PATH=profile.yaml node app.js
  rocblas-gemm-tune --yaml profile.yaml -o tuned.csv
  ROCBLAS_TENSILE_GEMM_OVERRIDE_PATH=tuned.csv node app.js`,
    );
  for (const option of fileOptions()) command.addOption(option);
  return command
    .option('-o, --output <file>', "also save the CSV, under a line with its format's version")
    .addOption(integer('-i, --iters', 'timed turns of each solution (default: 10)', 1))
    .addOption(integer('-j, --cold_iters', 'calls before the timed ones (default: 2)', 0))
    .addOption(integer('--device', 'the device to run on (default: 0)', 0))
    .action(tune);
}
