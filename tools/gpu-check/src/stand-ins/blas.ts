// The BLAS stand-ins' functions, each written from its declaration in the vendor's header. Nothing
// here knows of the bindings or of the routine table: a parameter's role follows from its C type
// and its name, and its place in the kernel's call from its place in the header.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Declaration, declarationsIn, type Headers, headOf, root } from '../headers.js';
import { dataTypes, typeRows } from './type-rows.js';

const ELEMENTS: [RegExp, string][] = [
  [/DoubleComplex|double_complex/, 'cf64'],
  [/Complex|complex/, 'cf32'],
  [/bfloat16/, 'bf16'],
  [/half/, 'f16'],
  [/\bfloat\b/, 'f32'],
  [/\bdouble\b/, 'f64'],
  [/int64_t/, 'i64'],
  [/int\b/, 'i32'],
];

const FLAGS: [RegExp, string][] = [
  [/geam_ex_operation/, 'GeamOperation'],
  [/_operation|Operation_t/, 'Transpose'],
  [/_fill|FillMode/, 'Fill'],
  [/_side|SideMode/, 'Side'],
  [/_diagonal|DiagType/, 'Diagonal'],
  [/_gemm_algo|GemmAlgo/, 'GemmAlgorithm'],
  [/_computetype/, 'CompositeType'],
];

const PREFIXES = 's d c z h bf sc dz cs zd hsh hss tst tss is id ic iz'.split(' ');
const RENAMED: Record<string, string> = {
  dotu: 'dot',
  geru: 'ger',
  amax: 'iamax',
  amin: 'iamin',
  geqrf_ptr: 'geqrf',
};

/** What rocSOLVER only reads, though its header does not say so. */
const ONLY_READ = /^(getrs|potrs|getri_(npvt_)?outofplace) A$|^getr[si]\w* ipiv$/;

const lookUp = (table: [RegExp, string][], text: string) =>
  table.find(([re]) => re.test(text))?.[1];

function kernelsIn(...files: string[]): string[] {
  const folder = join(root, 'packages/cpu-kernels/include/rocjs/cpu');
  const text = files.map((file) => readFileSync(join(folder, `${file}.hpp`), 'utf8')).join('');
  return Array.from(text.matchAll(/void (\w+)\(const Context/g), ([, name]) => name as string);
}

interface Routine {
  kernel: string;
  isEx: boolean;
  takesLists: boolean;
}

function routineOf(symbol: string, blas: string[], solvers: string[]): Routine | undefined {
  const [, library, rest = ''] = /^(rocblas_|rocsolver_|cublas)(\w+)$/.exec(symbol) ?? [];
  if (!library || (library === 'rocsolver_' && rest.endsWith('_64'))) return undefined;
  const name = rest.toLowerCase().replace(/_?(strided_?)?batched|_v2|_64$/g, '');
  const takesLists = /(?<!strided_?)batched/i.test(rest);
  const [, stem = '', three = ''] = /^(\w+?)_?ex(3?)$/.exec(name) ?? [];
  if (stem) {
    const kernel = [`${stem}_ex${three}`, stem].find((each) => blas.includes(each));
    return kernel ? { kernel, isEx: true, takesLists } : undefined;
  }
  const known = { rocblas_: blas, rocsolver_: solvers }[library] ?? [...blas, ...solvers];
  const kernel = PREFIXES.filter((prefix) => name.startsWith(prefix))
    .map((prefix) => name.slice(prefix.length))
    .map((each) => RENAMED[each] ?? each)
    .find((each) => known.includes(each));
  return kernel ? { kernel, isEx: false, takesLists } : undefined;
}

type Parameter = Declaration['parameters'][number];

const isPointer = ({ text }: Parameter) => text.includes('*');
const namesType = ({ text }: Parameter) => /_datatype |cudaDataType|ComputeType_t/.test(text);
const isStride = ({ name }: Parameter) => /^stride/i.test(name);
const isCount = ({ name }: Parameter) => /^batch/i.test(name);

/** The call of the kernel. `typeOf` gives the element type of the pointer at a position. */
function submission(routine: Routine, list: Parameter[], typeOf: (at: number) => string): string {
  const { kernel, takesLists } = routine;
  const passed = list.flatMap((parameter, at): [type: string, value: string][] => {
    const { text, name } = parameter;
    if (namesType(parameter) || isStride(parameter) || isCount(parameter)) return [];
    const flag = lookUp(FLAGS, text);
    if (flag) return [[flag, `value(flag(${name}))`]];
    if (!isPointer(parameter)) return [['Index', `value<Index>(${name})`]];
    const type = typeOf(at);
    if (/^(alpha|beta)$/.test(name) || (kernel === 'rot' && /^[cs]$/.test(name))) {
      return [[type, `scalar<${type}>(handle, ${name})`]];
    }
    const isOneEach = /^(results?|info)$/.test(name);
    const next = list.slice(at + 1).find((each) => isPointer(each) || isStride(each));
    const stride = next && isStride(next) ? next.name : Number(isOneEach);
    const isList = /\[\]|\*.*\*/.test(text) || (routine.isEx && takesLists && !isOneEach);
    const place = isList ? `list(${name})` : `array(${name}, ${stride})`;
    const isModal = /^results?$|^param$/.test(name) || /^rotm?g$/.test(kernel);
    const isRead = text.startsWith('const') || ONLY_READ.test(`${kernel} ${name}`);
    return [
      [`${isRead ? 'const ' : ''}${type}*`, isModal ? `in_pointer_mode(handle, ${place})` : place],
    ];
  });
  if (kernel === 'gemm_ex' && !list.some(({ name }) => name === 'flags')) {
    // cuBLAS's is in place, and has no solution index or flags.
    const [[type, place] = ['', ''], ld = ['', ''], algorithm = ['', '']] = passed.splice(-3);
    const none: [string, string] = ['Index', 'value<Index>(0)'];
    passed.push([`const ${type}`, place], ld, [type, place], ld, algorithm, none, none);
  }
  const types = passed.map(([type]) => type).join(', ');
  const values = passed.map(([, value]) => value).join(', ');
  const count = list.find(isCount)?.name ?? 1;
  return `return submit<${types}>(rocjs::cpu::${kernel}, handle, ${count}, {${values}});`;
}

/** A branch for each row of types. A pointer has the type that is named next, if any is. */
function extended(routine: Routine, list: Parameter[], { vendor }: Headers): string[] {
  const named = list.filter(namesType);
  const output = named.at(-2)?.name;
  return (typeRows[vendor][routine.kernel] ?? []).map((row) => {
    const tests = named.map(({ name, text }, index) => {
      const given = text.includes('ComputeType_t') ? `scale_type(${name}, ${output})` : name;
      return `${given} == ${dataTypes[vendor][row[index] as string]}`;
    });
    const typeOf = (at: number) => {
      const isProductsScale =
        /^ge[ma]m/.test(routine.kernel) && /^(alpha|beta)$/.test(list[at]?.name ?? '');
      const next = list.slice(at).find(namesType) as Parameter;
      return row.at(isProductsScale ? -1 : named.indexOf(next)) as string;
    };
    return `if (${tests.join(' && ')}) ${submission(routine, list, typeOf)}`;
  });
}

function bodyOf(declared: Declaration, routine: Routine, headers: Headers, isSolver: boolean) {
  const list = declared.parameters.slice(1);
  const isAmd = headers.vendor === 'amd';
  const elementOf = (parameter?: Parameter) => lookUp(ELEMENTS, parameter?.text ?? '') as string;
  const checks = list
    .filter(({ name }) => !isAmd && /^ld/.test(name))
    .map(({ name }) => `if (${name} < 1) return CUBLAS_STATUS_INVALID_VALUE;`);
  if (routine.isEx) {
    const lacking = isAmd ? 'rocblas_status_not_implemented' : 'CUBLAS_STATUS_NOT_SUPPORTED';
    return [...checks, ...extended(routine, list, headers), `return ${lacking};`];
  }
  if (isAmd || !isSolver)
    return [...checks, submission(routine, list, (at) => elementOf(list[at]))];
  const names = declared.parameters.map(({ name }) => name).join(', ');
  const type = elementOf(list.find(isPointer));
  return [...checks, `return stand_in::${routine.kernel}<${type}>(${names});`];
}

export function blasFunctions(headers: Headers): string {
  const blas = kernelsIn('level1', 'level2', 'level3', 'gemm_ex', 'gemm_ex3');
  const solvers = kernelsIn('solver');
  const functions = [...declarationsIn(headers).values()].flatMap((declared) => {
    const routine = routineOf(declared.symbol, blas, solvers);
    if (!routine) return [];
    const body = bodyOf(declared, routine, headers, solvers.includes(routine.kernel));
    return `${headOf(declared)} {\n${body.join('\n')}\n}`;
  });
  return ['#include "blas.hpp"', 'using namespace stand_in;', ...functions].join('\n');
}
