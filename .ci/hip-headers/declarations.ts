// What a set of headers declares, as clang reads it.
import { execFileSync } from 'node:child_process';

/** The parts of clang's JSON syntax tree that matter here. */
interface Node {
  kind: string;
  name?: string;
  id: string;
  isBitfield?: boolean;
  completeDefinition?: boolean;
  type?: { qualType: string };
  decl?: { id: string };
  inner?: Node[];
}

export interface Member {
  /** From the structure, such as `res.linear.devPtr`. */
  path: string;
  isBitfield: boolean;
}

export interface Declarations {
  /** The enumerators of each enumeration, by its name. */
  enumerations: Map<string, string[]>;
  /** The members of each structure or union that has a definition. */
  structures: Map<string, Member[]>;
  aliases: Set<string>;
  /** The aliases of structures that have no definition. */
  opaque: Set<string>;
  /** The type of each function, as C writes it. */
  functions: Map<string, string>;
  /** The macros that stand for a value. */
  macros: Set<string>;
}

const IS_HIP = /^(?:i?hip|HIP|dim3$|texture|surface)/;

export function clang(args: string[], source: string): string {
  const options = { input: source, encoding: 'utf8', stdio: 'pipe', maxBuffer: 1 << 30 } as const;
  return execFileSync('clang-14', ['-w', ...args, '-'], options);
}

const isDefinition = (node: Node) => node.kind === 'EnumDecl' || node.completeDefinition === true;

/** A structure that is defined in the place of a member comes just before that member. */
function membersOf(record: Node, prefix = ''): Member[] {
  return (record.inner ?? []).flatMap((node, index, siblings) => {
    if (node.kind !== 'FieldDecl') return [];
    const before = siblings[index - 1];
    const inPlace = before?.completeDefinition === true;
    if (inPlace) return membersOf(before, node.name ? `${prefix}${node.name}.` : prefix);
    return node.name ? [{ path: prefix + node.name, isBitfield: node.isBitfield === true }] : [];
  });
}

/** The structure or enumeration that a typedef names outright, not through a pointer. */
function namedBy(node: Node | undefined): string | undefined {
  if (!node || node.kind === 'PointerType') return undefined;
  return node.kind === 'TypedefType' ? undefined : (node.decl?.id ?? namedBy(node.inner?.[0]));
}

function readMacros(flags: string[], source: string): Set<string> {
  const definitions = clang(['-xc', '-dM', '-E', ...flags], source);
  const values = definitions.matchAll(/^#define ((?:hip|HIP)\w+) (?!.*__attribute__)\S/gm);
  return new Set([...values].map(([, name = '']) => name));
}

/** Reads `source`, which includes the headers, as C. */
export function readDeclarations(flags: string[], source: string): Declarations {
  const dump = clang(['-xc', '-fsyntax-only', '-Xclang', '-ast-dump=json', ...flags], source);
  const nodes = (JSON.parse(dump) as Node).inner ?? [];
  const named = (kind: string) =>
    nodes.filter((node) => node.kind === kind && IS_HIP.test(node.name ?? ''));
  const typedefs = named('TypedefDecl');
  const nameOf = (node: Node) =>
    typedefs.find((alias) => namedBy(alias) === node.id)?.name ?? node.name ?? '';
  const definitions = <T>(kind: string, contents: (node: Node) => T) =>
    new Map(
      nodes
        .filter((node) => node.kind === kind && isDefinition(node) && IS_HIP.test(nameOf(node)))
        .map((node) => [nameOf(node), contents(node)]),
    );
  const isOpaque = ({ type }: Node) => {
    const tag = /^struct (\w+)$/.exec(type?.qualType ?? '')?.[1];
    const declared = nodes.filter(({ kind, name }) => kind === 'RecordDecl' && name === tag);
    return tag !== undefined && declared.length > 0 && !declared.some(isDefinition);
  };
  const names = (list: Node[] = []) => list.flatMap(({ name }) => name ?? []);
  return {
    enumerations: definitions('EnumDecl', (node) => names(node.inner)),
    structures: definitions('RecordDecl', membersOf),
    aliases: new Set(names(typedefs)),
    opaque: new Set(names(typedefs.filter(isOpaque))),
    functions: new Map(
      named('FunctionDecl').map(({ name = '', type }) => [name, type?.qualType ?? '']),
    ),
    macros: readMacros(flags, source),
  };
}
