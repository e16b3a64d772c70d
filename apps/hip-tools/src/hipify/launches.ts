// Finds `kernel<<<grid, block>>>(arguments)`, and rewrites it as a call on request.
import type { Token } from '@rocjs/hip-runtime/compiler';

/** Positions among a file's tokens without trivia. */
export interface Launch {
  name: string;
  /** The first token of the kernel's qualified name. */
  start: number;
  /** The `<<` of `<<<`. */
  open: number;
}

const CLOSING_ANGLES: Readonly<Record<string, number>> = { '>': 1, '>>': 2, '<': -1 };
const KEYWORDS = new Set(['return', 'else', 'do']);
const isName = (token?: Token) => token?.kind === 'identifier' && !KEYWORDS.has(token.spelling);

/** The position before the template arguments that end at `at`, or `at` if none do. */
function beforeTemplateArguments(code: readonly Token[], at: number): number {
  let depth = 0;
  for (let token = code[at]; token && token.spelling !== ';'; token = code[--at]) {
    if (token.kind === 'punctuator') depth += CLOSING_ANGLES[token.spelling] ?? 0;
    if (depth <= 0) return token.spelling === '<' ? at - 1 : at;
  }
  return -1;
}

function launchAt(code: readonly Token[], open: number): Launch {
  let start = beforeTemplateArguments(code, open - 1);
  if (!isName(code[start])) return { name: '(expression)', start: open, open };
  const name = code[start]?.spelling ?? '';
  while (code[start - 1]?.spelling === '::') start -= isName(code[start - 2]) ? 2 : 1;
  const isPartOfMore = /^(\.|->|##|>>?|template)$/.test(code[start - 1]?.spelling ?? '');
  return { name, start: isPartOfMore ? open : start, open };
}

export function findLaunches(code: readonly Token[]): Launch[] {
  return code.flatMap(({ spelling }, at) =>
    spelling === '<<' && code[at + 1]?.spelling === '<' && code[at - 1]?.spelling !== 'operator'
      ? [launchAt(code, at)]
      : [],
  );
}

/** Where `>>>` is, and how many values precede it. Undefined if a `<` makes the count uncertain. */
function readConfiguration(code: readonly Token[], from: number) {
  let depth = 0;
  let count = 1;
  for (let at = from; at < code.length; at++) {
    const spelling = code[at]?.spelling ?? '';
    if (/^[([{]$/.test(spelling)) depth++;
    else if (/^[)\]}]$/.test(spelling)) depth--;
    else if (spelling === ';' || (depth === 0 && spelling === '<')) return undefined;
    else if (depth === 0 && spelling === ',') count++;
    else if (depth === 0 && spelling === '>>' && code[at + 1]?.spelling === '>') {
      return count >= 2 && count <= 4 ? { close: at, count } : undefined;
    }
  }
  return undefined;
}

/**
 * Turns a launch into `hipLaunchKernelGGL(...)`, by changing `texts`, which has the text of each
 * token of `code`. Leaves alone a launch that it cannot read with certainty: that is valid HIP too.
 */
export function rewriteAsCall(code: readonly Token[], launch: Launch, texts: string[]): void {
  const { start, open } = launch;
  const configuration = readConfiguration(code, open + 2);
  if (start === open || !configuration) return;
  const { close, count } = configuration;
  if (code[close + 2]?.spelling !== '(') return;
  const hasCommas = code.slice(start, open).some(({ spelling }) => spelling === ',');
  texts[start] = `hipLaunchKernelGGL(${hasCommas ? 'HIP_KERNEL_NAME(' : ''}${texts[start]}`;
  texts[open] = hasCommas ? '),' : ',';
  texts[open + 1] = ' ';
  texts[close] = ', 0'.repeat(4 - count);
  texts[close + 1] = '';
  texts[close + 2] = code[close + 3]?.spelling === ')' ? '' : ', ';
}
