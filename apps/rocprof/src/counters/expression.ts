// A metric's expression is parsed into a tree, and only arithmetic on counters is taken from it.
import jsep from 'jsep';

/** Computes a number from a sample. It is NaN where the sample lacks a counter that it needs. */
export type Formula<Sample> = (sample: Sample) => number;

const operators = new Map<string, (left: number, right: number) => number>([
  ['+', (left, right) => left + right],
  ['-', (left, right) => left - right],
  ['*', (left, right) => left * right],
  ['/', (left, right) => left / right],
]);

/** `sum(NAME, 16)` runs over the instances of a hardware block. The CPU device has one of each. */
const reductions = ['sum', 'avr', 'min', 'max'];

const grammar = `numbers, counters, + - * /, parentheses, and ${reductions.join(', ')}(COUNTER, N)`;

function nameOf(node: jsep.Expression | undefined): string | undefined {
  return node?.type === 'Identifier' ? (node as jsep.Identifier).name : undefined;
}

function numberOf(node: jsep.Expression | undefined): number | undefined {
  return node?.type === 'Literal' && typeof node.value === 'number' ? node.value : undefined;
}

/** Turns an expression into a formula. `resolve` gives the formula of each name in it. */
export function parseExpression<Sample>(
  text: string,
  resolve: (name: string) => Formula<Sample>,
): Formula<Sample> {
  function translate(expression: jsep.Expression): Formula<Sample> {
    const node = expression as jsep.CoreExpression;
    const constant = numberOf(node);
    if (constant !== undefined) return () => constant;
    if (node.type === 'Identifier') return resolve(node.name);
    if (node.type === 'UnaryExpression' && node.operator === '-') {
      const operand = translate(node.argument);
      return (sample) => -operand(sample);
    }
    if (node.type === 'BinaryExpression') {
      const apply = operators.get(node.operator);
      const [left, right] = [translate(node.left), translate(node.right)];
      if (apply) return (sample) => apply(left(sample), right(sample));
    }
    if (node.type === 'MemberExpression') {
      const [name, instance] = [nameOf(node.object), numberOf(node.property)];
      if (name && instance !== undefined) return resolve(`${name}[${instance}]`);
    }
    if (node.type === 'CallExpression' && reductions.includes(nameOf(node.callee) ?? '')) {
      const [counter, instances, extra] = node.arguments;
      const name = nameOf(counter);
      if (name && numberOf(instances) && !extra) return resolve(name);
    }
    throw new Error(`an expression may have only ${grammar}`);
  }
  return translate(jsep(text));
}
