// Turns the declared types of the public functions into data that arguments can be drawn from.
import { type Export, readSurface } from '@rocjs/api';
import ts from 'typescript';

/** What a value may be. One with `names` may also be taken from what earlier calls returned. */
export type Shape =
  | { kind: 'number' | 'bigint' | 'string' | 'function' | 'anything' }
  | { kind: 'constant'; value?: unknown }
  | { kind: 'typed'; name: string }
  | { kind: 'union'; members: Shape[] }
  | { kind: 'array'; element: Shape }
  | { kind: 'tuple'; members: Shape[] }
  | { kind: 'record'; names: string[]; fields: Record<string, Shape> }
  | { kind: 'instance'; names: string[] };

/** One overload of a function, a constructor, or a method, whose first parameter is its object. */
export interface Callable {
  entry: string;
  name: string;
  style: 'function' | 'constructor' | 'method';
  parameters: Shape[];
  returns: Shape;
}

const deepest = 5;
const isTypedArray = /^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/;

function isHidden(node: ts.Declaration | undefined): boolean {
  const modifiers = node ? ts.getCombinedModifierFlags(node) : 0;
  return (modifiers & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0;
}

function isPublicMethod({ name, flags, valueDeclaration: node }: ts.Symbol): boolean {
  return !name.startsWith('__@') && (flags & ts.SymbolFlags.Method) !== 0 && !isHidden(node);
}

function packageOf({ declarations }: ts.Symbol): string | undefined {
  return /([^/]+)\/dist\//.exec(declarations?.[0]?.getSourceFile().fileName ?? '')?.[1];
}

/** A name that is unique across the packages, which have several `Handle`s. */
const nameOf = (symbol: ts.Symbol) => `${packageOf(symbol)}:${symbol.name}`;

class Reader {
  /** The classes met so far. Many are exported only as types, or not at all. */
  readonly classes = new Map<ts.Symbol, ts.Type>();

  constructor(private readonly checker: ts.TypeChecker) {}

  #lineage(symbol: ts.Symbol): string[] {
    const type = this.checker.getDeclaredTypeOfSymbol(symbol);
    this.classes.set(symbol, type);
    const bases = type.getBaseTypes() ?? [];
    return [nameOf(symbol), ...bases.flatMap((base) => this.#lineage(base.symbol))];
  }

  #objectShape(type: ts.Type, depth: number): Shape {
    const { checker } = this;
    const inner = (each: ts.Type) => this.shape(each, depth + 1);
    const given = () => checker.getTypeArguments(type as ts.TypeReference).map(inner);
    const { symbol } = type;
    const name = symbol?.name ?? '';
    if (isTypedArray.test(name)) return { kind: 'typed', name };
    if (name === 'TypedArray') return { kind: 'typed', name: 'Float32Array' };
    if (name === 'Promise') return given()[0] as Shape;
    if (checker.isTupleType(type)) return { kind: 'tuple', members: given() };
    if (checker.isArrayType(type)) return { kind: 'array', element: given()[0] as Shape };
    if (type.getCallSignatures().length > 0) return { kind: 'function' };
    if (symbol?.flags & ts.SymbolFlags.Class)
      return { kind: 'instance', names: this.#lineage(symbol) };
    // An object that a library makes has methods, or can be disposed of.
    const members = type.getProperties();
    if (
      symbol?.flags & ts.SymbolFlags.Interface &&
      packageOf(symbol) &&
      members.some(isPublicMethod)
    ) {
      this.classes.set(symbol, checker.getDeclaredTypeOfSymbol(symbol));
      return { kind: 'instance', names: [nameOf(symbol)] };
    }
    if (type.isIntersection() && members.some((each) => each.name.startsWith('__@dispose'))) {
      return { kind: 'instance', names: type.types.slice(0, 1).map((each) => nameOf(each.symbol)) };
    }
    const fields = members.map((each) => [each.name, inner(checker.getTypeOfSymbol(each))]);
    const names = symbol?.flags & ts.SymbolFlags.Interface ? [nameOf(symbol)] : [];
    return { kind: 'record', names, fields: Object.fromEntries(fields) };
  }

  shape(declared: ts.Type, depth = 0): Shape {
    const { checker } = this;
    const isOpen = declared.flags & ts.TypeFlags.Instantiable;
    const type = (isOpen && checker.getBaseConstraintOfType(declared)) || declared;
    const is = (flags: ts.TypeFlags) => (type.flags & flags) !== 0;
    if (type.isUnion()) {
      return { kind: 'union', members: type.types.map((each) => this.shape(each, depth)) };
    }
    if (type.isStringLiteral() || type.isNumberLiteral())
      return { kind: 'constant', value: type.value };
    if (is(ts.TypeFlags.BooleanLiteral))
      return { kind: 'constant', value: checker.typeToString(type) === 'true' };
    if (is(ts.TypeFlags.Null)) return { kind: 'constant', value: null };
    if (is(ts.TypeFlags.VoidLike)) return { kind: 'constant' };
    if (is(ts.TypeFlags.NumberLike)) return { kind: 'number' };
    if (is(ts.TypeFlags.BigIntLike)) return { kind: 'bigint' };
    if (is(ts.TypeFlags.StringLike)) return { kind: 'string' };
    const isObject = is(ts.TypeFlags.Object | ts.TypeFlags.Intersection);
    return isObject && depth < deepest ? this.#objectShape(type, depth) : { kind: 'anything' };
  }

  /** The lists that a rest parameter may stand for. */
  #spread(shape: Shape): Shape[][] {
    if (shape.kind === 'union') return shape.members.flatMap((each) => this.#spread(each));
    if (shape.kind === 'array') return [[], [shape.element, shape.element]];
    return [shape.kind === 'tuple' ? shape.members : []];
  }

  overloads(signature: ts.Signature): Pick<Callable, 'parameters' | 'returns'>[] {
    const shapes = signature.parameters.map((each) =>
      this.shape(this.checker.getTypeOfSymbol(each)),
    );
    const last = signature.parameters.at(-1)?.valueDeclaration;
    const hasRest = last && ts.isParameter(last) && last.dotDotDotToken;
    const tails = hasRest ? this.#spread(shapes.pop() as Shape) : [[]];
    const returns = this.shape(signature.getReturnType());
    return tails.map((tail) => ({ parameters: [...shapes, ...tail], returns }));
  }
}

function exportedCallables(checker: ts.TypeChecker, reader: Reader, { name, symbol }: Export) {
  if (!(symbol.flags & ts.SymbolFlags.Value) || /^[A-Z]\w*Error$/.test(name)) return [];
  const type = checker.getTypeOfSymbol(symbol);
  const calls = type.getCallSignatures().flatMap((each) => reader.overloads(each));
  // A constructor that is not for users takes objects of classes that are not either.
  const constructions = type
    .getConstructSignatures()
    .filter((each) => !isHidden(each.declaration))
    .flatMap((each) => {
      const returns = reader.shape(each.getReturnType());
      return new Reader(checker).overloads(each).map(({ parameters }) => ({ parameters, returns }));
    });
  return [
    ...calls.map((each) => ({ name, style: 'function' as const, ...each })),
    ...constructions.map((each) => ({ name, style: 'constructor' as const, ...each })),
  ];
}

function methods(checker: ts.TypeChecker, reader: Reader, type: ts.Type) {
  return type
    .getProperties()
    .filter(isPublicMethod)
    .flatMap((member) =>
      checker
        .getTypeOfSymbol(member)
        .getCallSignatures()
        .flatMap((each) => reader.overloads(each))
        .map(({ parameters, returns }) => ({
          name: `${type.symbol.name}.${member.name}`,
          style: 'method' as const,
          parameters: [reader.shape(type), ...parameters],
          returns,
        })),
    );
}

/** Every public function, constructor and method, apart from the routine table's and errors'. */
export function readCallables(): Callable[] {
  const { checker, entries } = readSurface();
  return entries.flatMap(({ entry, exports }) => {
    const reader = new Reader(checker);
    const found: Omit<Callable, 'entry'>[] = exports.flatMap((each) =>
      exportedCallables(checker, reader, each),
    );
    // Reading a class's methods may add further classes, which this loop then reaches.
    for (const [symbol, type] of reader.classes) {
      if (`@rocjs/${packageOf(symbol)}` === entry) found.push(...methods(checker, reader, type));
    }
    return found.map((each) => ({ entry, ...each }));
  });
}
