// Inline assembly for AMD's GPUs. include/hip/language/instructions.h has the instructions.
import type { Span, Unit } from './unit.js';

export const ASSEMBLY_KEYWORDS = new Set(['asm', '__asm', '__asm__']);

const QUALIFIERS = new Set(['volatile', '__volatile', '__volatile__', 'inline']);
const INSTRUCTION = /^([vs]_\w+?)(?:_e32|_e64)?(?:\s+(.*))?$/;

const register = (number: number | string) => `rocjs_operand_${number}`;

/** An operand as C++, unless it names a particular register or has a modifier. */
function operandOf(text: string): string | undefined {
  if (/^%\d+$/.test(text)) return register(text.slice(1));
  if (/^-?(?:\d+|0x[\da-f]+)$/i.test(text)) return text;
  return /^-?\d+\.\d+$/.test(text) ? `${text}f` : undefined;
}

function callOf(instruction: string): string | undefined {
  const [, name, list] = INSTRUCTION.exec(instruction) ?? [];
  // Whichever counters it names, there is nothing to wait for.
  const texts = list === undefined || name === 's_waitcnt' ? [] : list.split(',');
  const operands = texts.map((text) => operandOf(text.trim()));
  if (name === undefined || operands.includes(undefined)) return undefined;
  return `::rocjs::amd_instructions::${name}(${operands.join(', ')});`;
}

/** The instructions in a run of string literals, without their comments. */
function instructionsIn(unit: Unit, { start, end }: Span): string[] {
  let text = '';
  for (let index = start; index < end; index++) text += unit.at(index).slice(1, -1);
  return text
    .split('\\n')
    .map((line) => line.replaceAll('\\t', ' ').replace(/;.*/, '').trim())
    .filter(Boolean);
}

/**
 * Makes the statement at `keyword` a lambda that is called with its operands. One that is not AMD's
 * is left to the assembler. An instruction that we lack is the compiler's error, at the user's line.
 */
export function translateAssembly(unit: Unit, keyword: number): void {
  let open = keyword + 1;
  while (QUALIFIERS.has(unit.at(open))) open++;
  if (unit.at(open) !== '(') return;
  const template = { start: open + 1, end: unit.seek(open + 1, [':', '::']) };
  const calls = instructionsIn(unit, template).map(callOf);
  if (calls.length === 0 || calls.includes(undefined)) return;

  // Each operand is in parentheses. The rest is constraints, clobbers and punctuation.
  const parameters: string[] = [];
  unit.remove({ start: keyword, end: open });
  for (let index = template.start; index < unit.partner(open); index = unit.skip(index)) {
    if (unit.at(index) !== '(') {
      unit.remove({ start: index, end: unit.skip(index) });
      continue;
    }
    if (parameters.length > 0) unit.prepend(index, ',');
    const isOutput = /^"[=+]/.test(unit.at(index - 1));
    parameters.push(`[[maybe_unused]] auto${isOutput ? '&' : ''} ${register(parameters.length)}`);
  }
  unit.replace(keyword, `[](${parameters.join(', ')}) { ${calls.join(' ')} }`);
}
