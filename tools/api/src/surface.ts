// What the published packages export, as the compiler sees it in their built declarations.
import { join } from 'node:path';
import { entryPoints, published, root } from '@rocjs/packaging';
import ts from 'typescript';
import { tableFunctions } from './table.js';

/** One name that an entry point exports. Those of a namespace have a dot: `profiler.start`. */
export interface Export {
  name: string;
  symbol: ts.Symbol;
}

/** These serve other packages of rocjs, and programs have no use for them. */
const internal = { entries: ['@rocjs/hip-runtime/compiler'], names: ['interop'] };

/** The specifiers that programs import. */
export const publicEntries: string[] = published()
  .flatMap(entryPoints)
  .filter((entry) => !internal.entries.includes(entry));

const options: ts.CompilerOptions = {
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ['lib.es2023.d.ts', 'lib.esnext.disposable.d.ts'],
  strict: true,
  types: [],
};

function declarationsOf(entry: string): string {
  const { resolvedModule } = ts.resolveModuleName(entry, join(root, 'main.ts'), options, ts.sys);
  if (!resolvedModule?.extension.startsWith('.d.')) throw new Error(`${entry} is not built`);
  return resolvedModule.resolvedFileName;
}

/** The exports of every public entry point, apart from those of the routine table. */
export function readSurface() {
  const program = ts.createProgram(publicEntries.map(declarationsOf), options);
  const checker = program.getTypeChecker();
  // The bundler gives each member of a namespace a stand-in: `const index_f: typeof f`.
  const original = (symbol: ts.Symbol): ts.Symbol => {
    const [node] = symbol.declarations ?? [];
    const name = /^index(?:\$\d+)?_(\w+)$/.exec(symbol.name)?.[1];
    const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Type;
    return (name && checker.resolveName(name, node, meaning, true)) || symbol;
  };
  const exportsOf = (module: ts.Symbol): Export[] =>
    checker.getExportsOfModule(module).flatMap((exported) => {
      const { name, flags } = exported;
      const symbol = original(
        flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported,
      );
      if (!(symbol.flags & ts.SymbolFlags.Module)) return { name, symbol };
      return exportsOf(symbol).map((inner) => ({ ...inner, name: `${name}.${inner.name}` }));
    });
  const entries = publicEntries.map((entry) => {
    const file = program.getSourceFile(declarationsOf(entry)) as ts.SourceFile;
    const derived = (tableFunctions[entry] ?? []).map(({ name }) => name);
    const left = new Set([...internal.names, ...derived]);
    const all = exportsOf(checker.getSymbolAtLocation(file) as ts.Symbol);
    return { entry, exports: all.filter(({ name }) => !left.has(name)) };
  });
  return { checker, entries };
}
