// The flags that state a case. Those of the routines' arguments come from the routine table.
import {
  clientField,
  clientFlag,
  elementTypes,
  flagKinds,
  type Parameter,
  typeFieldsOf,
} from '@rocjs/blas-spec';
import { InvalidArgumentError, Option } from 'commander';
import { clientFunctions } from '../case/problem.js';
import { integer, real } from '../cli/options.js';
import { initializations } from '../data/initializations.js';
import type { Library } from '../libraries.js';

/** Options by the field of a case that each sets. None has a default: a file's value must stand. */
export type Options = Record<string, Option>;

const spellings: string[] = Object.values(elementTypes).flatMap((type) => type.client);

/** An option whose value is an element type. */
export function typeOption(flags: string, help: string): Option {
  return new Option(`${flags} <type>`, help).argParser((text) => {
    if (spellings.includes(text)) return text;
    throw new InvalidArgumentError(`It must be one of ${spellings.join(' ')}.`);
  });
}

/** A switch, which upstream also takes with a value. */
export function toggle(flag: string, help: string): Option {
  return new Option(`${flag} [0|1]`, help).argParser((text) => {
    if (/^(0|1|true|false)$/.test(text)) return text === '1' || text === 'true';
    throw new InvalidArgumentError('It must be 0 or 1.');
  });
}

/** Puts options under a heading of the help. */
export function group(heading: string, options: Options): Options {
  for (const option of Object.values(options)) option.helpGroup(`${heading}:`);
  return options;
}

function optionsOf(parameter: Parameter): Options {
  const field = clientField(parameter);
  const flag = clientFlag(field);
  const only = (heading: string, option: Option) => group(heading, { [field]: option });
  switch (parameter.role) {
    case 'argumentInfo':
    case 'operand':
    case 'type':
      return {};
    case 'flag': {
      const { values, help } = flagKinds[parameter.kind];
      const letters = values[0].length === 1;
      const option = letters
        ? new Option(`${flag} <${values.join('|')}>`, help)
        : new Option(`${flag} <name>`, `${help}: ${values.join(' ')}`);
      return only('Flags (default: the first value)', option);
    }
    case 'size': {
      if (parameter.optional) {
        return only('Choice of kernel', integer(flag, `gemm_ex's ${parameter.name} (default: 0)`));
      }
      const flags = field.length === 1 ? `${flag}, --size${field.toLowerCase()}` : flag;
      return only('Sizes', integer(flags, `the dimension ${field.toLowerCase()} (default: 128)`));
    }
    case 'scalar':
      return group('Scalars (default: 1, but beta 0)', {
        [field]: real(flag, `real part of ${field}`),
        [`${field}i`]: real(`${flag}i`, `imaginary part of ${field}`),
      });
    case 'step': {
      const { name, layout } = parameter.operand;
      const help = `${layout.kind === 'matrix' ? 'leading dimension' : 'increment'} of ${name}`;
      return only('Layout (default: no gaps)', integer(flag, help));
    }
    case 'stride':
      return only('Batches', integer(flag, `the stride of ${parameter.operand.name}`));
    case 'batchCount':
      return only('Batches', integer(flag, 'problems in a batch (default: 1)'));
  }
}

function tableOptions(library: Library): Options {
  const options: Options = {};
  for (const { routine, parameters } of clientFunctions(library).values()) {
    for (const [field] of typeFieldsOf(routine)) {
      const option = typeOption(`--${field}`, 'one type of a mixed-precision routine');
      options[field] ??= option.helpGroup('Types (default: as -r):');
    }
    for (const parameter of parameters) {
      for (const [field, option] of Object.entries(optionsOf(parameter))) options[field] ??= option;
    }
  }
  return options;
}

/** Upstream's flags that some of its scripts pass with any function. Most mean nothing here. */
function toleratedOptions(): Options {
  const names = `ldd stride_d stride_x stride_y incb incd rows cols algo solution_index flags pad
    workspace flush_batch_count flush_memory_size threads streams parallel_devices api b_type c_type
    d_type compute_type compute_type_gemm composite_compute_type name`.split(/\s+/);
  const switches = ['fortran', 'log_function_name', 'log_datatype'];
  const numberOrText = (text: string) => (/^-?\d+$/.test(text) ? Number(text) : text);
  const options = [
    ...names.map((name) => new Option(`--${name} <value>`).argParser(numberOrText)),
    ...switches.map((name) => toggle(`--${name}`, '')),
  ];
  return Object.fromEntries(options.map((option) => [option.name(), option.hideHelp()]));
}

/** The options of a library's bench command that state a case. */
export function caseOptions(library: Library): Options {
  const options: Options = {
    ...group('Routine', {
      function: new Option('-f, --function <name>', 'one of those below (default: gemm)'),
      precision: typeOption('-r, --precision', `${spellings.join(' ')} (default: f32_r)`),
    }),
    ...tableOptions(library),
    ...group('Batches', {
      stride_scale: real('--stride_scale', 'scales the strides not given (default: 1)'),
    }),
    ...group('Operands', {
      initialization: new Option('--initialization <kind>', 'their data (default: hpl)').choices(
        Object.keys(initializations),
      ),
      inplace: toggle('--inplace', 'pass the output for the input that it may replace'),
      outofplace: toggle('--outofplace', "do not, in rocblas's trmm and gemm_ex"),
      c_noalias_d: toggle('--c_noalias_d', '').hideHelp(),
      with_flags: toggle('--with_flags', '').hideHelp(),
      HMM: toggle('--HMM', 'use managed memory'),
    }),
    ...group('Run', {
      iters: integer('-i, --iters', 'timed calls (default: 10)', 1),
      cold_iters: integer('-j, --cold_iters', 'calls before the timed ones (default: 2)', 0),
      norm_check: integer('-v, --verify', '1 checks the result against a reference', 0),
      device: integer('--device', 'the device to run on (default: 0)', 0),
      math_mode: integer('--math_mode', "the handle's math mode: 0, or 1 for xf32", 0),
      atomics_allowed: toggle('--atomics_allowed', "the handle's atomics mode (the default)"),
      atomics_not_allowed: toggle('--atomics_not_allowed', 'the other; results are the same'),
    }),
  };
  for (const [field, option] of Object.entries(toleratedOptions())) options[field] ??= option;
  return options;
}
