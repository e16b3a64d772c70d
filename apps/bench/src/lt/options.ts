// The flags that state a matmul, and the way back from a case to them.
import { InvalidArgumentError, Option } from 'commander';
import { quote } from 'shell-quote';
import { group, type Options, toggle, typeOption } from '../bench/options.js';
import type { Case } from '../case/case.js';
import { integer, real } from '../cli/options.js';
import { initializations } from '../data/initializations.js';
import { activations } from './activations.js';
import { algoMethods, apiMethods } from './problem.js';

/** An option that takes a word, in any case. */
function word(flag: string, help: string, words: string[]): Option {
  return new Option(`${flag} <word>`, `${help}: ${words.join(' ')}`).argParser((text) => {
    const found = words.find((each) => each.toLowerCase() === text.toLowerCase());
    if (found) return found;
    throw new InvalidArgumentError(`It must be one of ${words.join(' ')}.`);
  });
}

/** An option whose value is a word's place in a list, given as the word or as that number. */
function place(flag: string, help: string, words: readonly string[]): Option {
  return new Option(`${flag} <word>`, `${help}: ${words.join(' ')}`).argParser((text) => {
    const found = words.findIndex((each, index) => text === each || text === `${index}`);
    if (found >= 0) return found;
    throw new InvalidArgumentError(`It must be one of ${words.join(' ')}.`);
  });
}

/** A switch that may instead take a number. */
const counted = (flag: string, help: string, parser = integer(flag, help, 0).parseArg) =>
  new Option(`${flag} [n]`, help).preset('1').argParser(parser as (text: string) => number);

/** An option for each of some operands, with the operand's letter in place of `#`. */
function each(letters: string, field: string, make: (flag: string, name: string) => Option) {
  const entries = [...letters].map((letter) => {
    const name = field.replace('#', letter);
    return [name, make(`--${name}`, letter.toUpperCase())];
  });
  return Object.fromEntries(entries) as Options;
}

function groupSizes(text: string): string {
  if (text.split(',').every((sizes) => /^-?\d+(x-?\d+){2}$/.test(sizes.trim()))) return text;
  throw new InvalidArgumentError('It must be like 64x32x16,8x8x8.');
}

const computeTypes = 's f32_r x xf32_r f64_r i32_r f32_f16_r f32_bf16_r'.split(' ');
const size = (letter: string) =>
  integer(`-${letter}, --size${letter}`, `the dimension ${letter} (default: 128)`);

export const matmulOptions: Options = {
  ...group('Problem', {
    function: new Option(
      '-f, --function <name>',
      'matmul (the default), or a test such as aux_handle',
    ),
    M: size('m'),
    N: size('n'),
    K: size('k'),
    ...each('AB', 'trans#', (flag, name) => word(flag, `op(${name})`, ['N', 'T', 'C'])),
    alpha: real('--alpha', '(default: 1)'),
    beta: real('--beta', '(default: 0)'),
    batch_count: integer('--batch_count', 'problems in a batch (default: 1)'),
    grouped_gemm: counted('--grouped_gemm', 'run a group of n problems'),
    group_sizes: new Option('--group_sizes <list>', 'run a group of these sizes: MxNxK,MxNxK')
      .argParser(groupSizes)
      .implies({ grouped_gemm: 1 }),
  }),
  ...group('Types', {
    precision: typeOption('-r, --precision', 'of A, B, C and D (default: f16_r)'),
    ...each('abcd', '#_type', (flag, name) => typeOption(flag, `of ${name}`)),
    compute_type: word('--compute_type', 'of the sums (default: as A needs)', computeTypes),
    ...each('AB', 'compute_input_type#', (flag, name) => typeOption(flag, `to round ${name} to`)),
    scale_type: typeOption('--scale_type', 'of alpha, beta and the scales (default: of the sums)'),
    bias_type: new Option('--bias_type <type>', "of the bias (default: D's)"),
  }),
  ...group('Layout (default: by columns, with no gaps; E is the aux matrix)', {
    ...each('abcde', 'ld#', (flag, name) => integer(flag, `leading dimension of ${name}`)),
    ...each('abcde', 'stride_#', (flag, name) => integer(flag, `stride of ${name}`)),
    ...each('abcd', 'order_#', (flag, name) => word(flag, `order of ${name}`, ['col', 'row'])),
    any_stride: toggle('--any_stride', 'do not widen strides that make matrices overlap'),
    c_equal_d: toggle('--c_equal_d', 'pass D for C'),
    c_noalias_d: toggle('--c_noalias_d', 'do not (the default)'),
  }),
  ...group('Epilogue', {
    activation_type: word('--activation_type', 'activation', Object.keys(activations)),
    bias_vector: toggle('--bias_vector', 'add a bias, or with --gradient sum one'),
    bias_source: word('--bias_source', 'what is summed (default: d)', ['a', 'b', 'd']),
    use_e: toggle('--use_e', 'write the aux matrix, or with --gradient read it'),
    gradient: toggle('--gradient', 'go backward'),
    ...each('AB', 'scale#', (flag, name) => counted(flag, `scale ${name}; 2 is by a vector`)),
    ...each('CDE', 'scale#', (flag, name) => toggle(flag, `scale ${name}`)),
    ...each('AB', 'amaxScale#', (flag, name) => toggle(flag, `scale ${name} by its amax`)),
    scaleAlpha_vector: toggle('--scaleAlpha_vector', 'an alpha for each row'),
    amaxD: toggle('--amaxD', 'find the largest magnitude of the result'),
  }),
  ...group('Algorithm (default: the first word)', {
    api_method: place('--api_method', 'matmul, Gemm from descriptors, or Gemm alone', apiMethods),
    algo_method: place('--algo_method', 'where algorithms come from', algoMethods),
    requested_solution_num: integer('--requested_solution', 'how many of the heuristic; -1 is all'),
    solution_index: integer('--solution_index', 'for --algo_method index (default: the first)'),
    use_user_args: toggle('--use_user_args', 'run a group through user arguments'),
    user_allocated_workspace: integer('--workspace', 'bytes of workspace to pass', 0),
    print_kernel_info: toggle('--print_kernel_info', "add the algorithm's index and name"),
  }),
  ...group('Run', {
    initialization: word('--initialization', 'data (default: hpl)', Object.keys(initializations)),
    HMM: toggle('--HMM', 'use managed memory'),
    iters: integer('-i, --iters', 'timed calls (default: 10)', 1),
    cold_iters: integer('-j, --cold_iters', 'calls before the timed ones (default: 2)', 0),
    rotating: integer('--rotating', 'go round copies of the operands that fill so many MB', 0),
    use_gpu_timer: toggle('--use_gpu_timer', 'time each call between events'),
    norm_check: toggle('-v, --verify', 'check the result against a reference'),
    log_function_name: toggle('--log_function_name', 'start the CSV with the function'),
    device: integer('--device', 'the device to run on (default: 0)', 0),
  }),
  // Reserved upstream, or for GPU kernels.
  ...Object.fromEntries(
    ['activation_arg1', 'activation_arg2', 'splitk', 'wgm'].map((name) => [
      name,
      new Option(`--${name} <value>`).hideHelp(),
    ]),
  ),
};

/** Values that a file gives a field to say nothing. */
const unstated = /^(\*|default|col|none|false|undefined|\w+_invalid)$/;
const matterAtZero = /^([MNK]|alpha|batch_count|solution_index|ld.|stride_.)$/;

/** A bench command that checks a case as the test runner does. */
export function reproduction(stated: Case, apiMethod: string): string {
  const compute = String(stated.compute_type).replace(/^c_|_fast|_pedantic/g, '');
  const input: Case = {
    ...stated,
    ...{ iters: 1, cold_iters: '0', norm_check: true, api_method: apiMethod },
    alpha: Number(stated.alpha ?? 1) || 0,
    beta: Number(stated.beta) || 0,
    compute_type: compute,
  };
  const words = ['hipblaslt-bench'];
  for (const [field, option] of Object.entries(matmulOptions)) {
    const value = input[field];
    if (unstated.test(String(value)) || (value === 0 && !matterAtZero.test(field))) continue;
    words.push(option.short ?? String(option.long));
    if (value !== true) words.push(String(value));
  }
  return quote(words);
}
