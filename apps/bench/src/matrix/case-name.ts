import {
  clientField,
  clientFunction,
  formsOf,
  parameters,
  routines,
  typeFieldsOf,
} from '@rocjs/blas-spec';
import type { Case } from '../case/case.js';

/** The fields that a function's cases are named by. */
interface Naming {
  types: string[];
  flags: string[];
  numbers: string[];
}

/** For a function that is not in the routine table. */
const general: Naming = {
  types: ['a_type', 'b_type', 'c_type', 'd_type', 'compute_type', 'composite_compute_type'],
  flags: ['side', 'uplo', 'transA', 'transB', 'diag'],
  numbers: [
    ...'rows cols M N K alpha alphai lda ldb beta betai ldc ldd'.split(' '),
    ...'incx incy incd batch_count stride_scale'.split(' '),
  ],
};

const matmulSwitches = `bias_vector use_e gradient scaleA scaleB scaleC scaleD scaleE amaxScaleA
  amaxScaleB amaxD scaleAlpha_vector c_equal_d use_ext use_ext_setproblem use_user_args api_method
  algo_method gsu_vector wgm_vector`.split(/\s+/);

/** Settings that are named, after the arguments, unless they have one of these values. */
const usual = Object.entries<Case[string][]>({
  initialization: ['rand_int'],
  algo: [0],
  solution_index: [0, -1],
  flags: [0, 'none'],
  math_mode: [0],
  atomics_mode: ['atomics_allowed'],
  user_allocated_workspace: [0],
  inplace: [false],
  outofplace: [false],
  with_flags: [false],
  grouped_gemm: [0],
  devices: [0],
  HMM: [false],
  gpu_arch: [''],
  backend_flags: ['ALL_BACKEND'],
  api: ['C'],
  // hipBLASLt's.
  ...Object.fromEntries(matmulSwitches.map((field) => [field, [false, 0]])),
  ...Object.fromEntries([...'abcd'].map((letter) => [`order_${letter}`, ['col']])),
  compute_input_typeA: ['hipblaslt_datatype_invalid'],
  compute_input_typeB: ['hipblaslt_datatype_invalid'],
  activation_type: ['none'],
  bias_type: ['default'],
  bias_source: ['d'],
  requested_solution_num: [1],
});

function deriveNaming(name: string): Naming {
  const stem = name.replace(/_(bad_arg|get_solutions)$/, '');
  for (const routine of routines) {
    const form = formsOf(routine).find((each) => clientFunction(routine, each) === stem);
    if (!form) continue;
    const types = typeFieldsOf(routine).map(([field]) => field);
    if (name.endsWith('_bad_arg')) return { types, flags: [], numbers: [] };
    const naming: Naming = { types, flags: [], numbers: [] };
    for (const parameter of parameters(routine, form)) {
      const { role } = parameter;
      if (role === 'operand' || role === 'type') continue;
      const field = clientField(parameter);
      if (usual.some(([setting]) => setting === field)) continue;
      (role === 'flag' ? naming.flags : naming.numbers).push(field);
      if (role === 'scalar') naming.numbers.push(`${field}i`);
    }
    if (form === 'strided') naming.numbers.push('stride_scale');
    return naming;
  }
  return general;
}

const namings = new Map<string, Naming>();

function spell(value: Case[string]): string {
  if (typeof value !== 'number') return String(value).replace(/\W/g, '_');
  if (Number.isInteger(value) && value >= 0 && value < 1e21) return String(value);
  return String(value).replaceAll('-', 'n').replace('.', 'p').replace('+', '');
}

/**
 * A case's name, in letters, digits and `_`: its category, test, function and types, then the
 * function's arguments in order, as in `quick_small_gemm_f32_r_NT_4_4_4_n0p5_0`.
 */
export function caseName(input: Case): string {
  let naming = namings.get(input.function);
  if (!naming) {
    naming = deriveNaming(input.function);
    namings.set(input.function, naming);
  }
  let name = '';
  const add = (value: Case[string]) => {
    if (value !== undefined && value !== '') name += `_${spell(value)}`;
  };
  add(input.category);
  if (input.name !== input.function) add(input.name);
  add(input.function);
  for (const field of naming.types) add(input[field]);
  const flags = naming.flags.map((field) => String(input[field] ?? '*').replace('*', ''));
  add(flags.map((flag) => (flag.length > 1 ? `_${flag}` : flag)).join(''));
  for (const field of naming.numbers) {
    const isImaginary = field === 'alphai' || field === 'betai';
    if (!isImaginary || input[field] !== 0) add(input[field]);
  }
  for (const [field, values] of usual) {
    const value = input[field];
    if (value === undefined || values.includes(value)) continue;
    if (typeof value !== 'string' || field.startsWith('order_')) add(field);
    if (value !== true) add(value);
  }
  return name.slice(1);
}
