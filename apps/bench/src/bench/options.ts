// The flags that state a case. Those of the routines' arguments come from the routine table.
import {
  clientField,
  clientFlag,
  elementTypes,
  flagKinds,
  formsOf,
  type Parameter,
  parameters,
  typeFieldsOf,
} from '@rocjs/blas-spec';
import { InvalidArgumentError, Option } from 'commander';
import { initializations } from '../data/initializations.js';
import type { Library } from '../libraries.js';

const spellings: string[] = Object.values(elementTypes).flatMap((type) => type.client);

function parseType(text: string): string {
  if (spellings.includes(text)) return text;
  throw new InvalidArgumentError(`It must be one of ${spellings.join(' ')}.`);
}

function parseNumber(text: string): number {
  const value = Number(text);
  if (text.trim() === '' || !Number.isFinite(value)) {
    throw new InvalidArgumentError('It must be a finite number.');
  }
  return value;
}

function integerParser(least = Number.MIN_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (text.trim() === '' || !Number.isSafeInteger(value)) {
      throw new InvalidArgumentError('It must be a whole number.');
    }
    if (value < least) throw new InvalidArgumentError(`It must be at least ${least}.`);
    return value;
  };
}

function integer(flags: string, help: string, least?: number): Option {
  return new Option(`${flags} <n>`, help).argParser(integerParser(least));
}

function optionsOf(parameter: Parameter): Record<string, Option> {
  const field = clientField(parameter);
  const flag = clientFlag(field);
  const only = (option: Option) => ({ [field]: option });
  const usually = (value: number) => ('usual' in parameter ? undefined : value);
  switch (parameter.role) {
    case 'operand':
    case 'type':
      return {};
    case 'flag': {
      const { values, help } = flagKinds[parameter.kind];
      return only(new Option(`${flag} <${values.join('|')}>`, help).default(values[0]));
    }
    case 'size': {
      const flags = field.length === 1 ? `${flag}, --size${field.toLowerCase()}` : flag;
      return only(integer(flags, `the dimension ${parameter.name}`).default(usually(128)));
    }
    case 'scalar': {
      const part = (flags: string, which: string, value?: number) =>
        new Option(`${flags} <x>`, `${which} part of ${field}`)
          .argParser(parseNumber)
          .default(value);
      return {
        [field]: part(flag, 'real', usually(field === 'beta' ? 0 : 1)),
        [`${field}i`]: part(`${flag}i`, 'imaginary', 0),
      };
    }
    case 'step': {
      const { name, layout } = parameter.operand;
      return layout.kind === 'matrix'
        ? only(integer(flag, `leading dimension of ${name} (default: its rows)`))
        : only(integer(flag, `increment of ${name}`).default(1));
    }
    case 'stride': {
      const help = `distance between the members of ${parameter.operand.name} (default: one's size)`;
      return only(integer(flag, help));
    }
    case 'batchCount':
      return only(integer(flag, 'problems in a batch').default(1));
  }
}

/** The options of a library's bench command, by the field of a case that each sets. */
export function caseOptions(library: Library): Record<string, Option> {
  const options: Record<string, Option> = {
    function: new Option('-f, --function <name>', 'the routine; see below').default('gemm'),
    precision: new Option('-r, --precision <type>', `the element type: ${spellings.join(' ')}`)
      .argParser(parseType)
      .default('f32_r'),
  };
  for (const routine of library.routines) {
    for (const [field] of typeFieldsOf(routine)) {
      const help = 'a type of a mixed-precision routine (default: as -r)';
      options[field] ??= new Option(`--${field} <type>`, help).argParser(parseType);
    }
    for (const parameter of formsOf(routine).flatMap((form) => parameters(routine, form))) {
      for (const [field, option] of Object.entries(optionsOf(parameter))) options[field] ??= option;
    }
  }
  return {
    ...options,
    initialization: new Option('--initialization <kind>', 'the data in the operands')
      .choices(Object.keys(initializations))
      .default('hpl'),
    iters: integer('-i, --iters', 'timed calls', 1).default(10),
    cold_iters: integer('-j, --cold_iters', 'calls before the timed ones', 0).default(2),
    norm_check: integer('-v, --verify', '1 checks the result against a reference', 0).default(0),
  };
}
