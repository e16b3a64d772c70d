// The API reference, as Markdown: from the routine table, and from the declarations and their TSDoc.
import { type BlasFunction, parameters } from '@rocjs/blas-spec';
import ts from 'typescript';
import { type Export, readSurface } from './surface.js';
import { tableFunctions } from './table.js';

/** One file of the reference. */
export interface Page {
  file: string;
  text: string;
  /** The exports that have no TSDoc. */
  undocumented: string[];
}

const sections = {
  Functions: ts.SymbolFlags.Function,
  Classes: ts.SymbolFlags.Class,
  Constants: ts.SymbolFlags.Variable,
  Types: ts.SymbolFlags.Type,
};

const fenced = (code: string) => `\`\`\`ts\n${code}\n\`\`\``;

/** As the declaration file has it, without what only a compiler needs. */
function declarationText(declaration: ts.Declaration): string {
  return declaration
    .getText()
    .replace(/^(export )?(declare )?/, '')
    .replace(/^ *(#private;|private .*)\n/gm, '');
}

function documented({ name, symbol }: Export, checker: ts.TypeChecker) {
  const doc = ts.displayPartsToString(symbol.getDocumentationComment(checker));
  const code = (symbol.declarations ?? []).map(declarationText).join('\n');
  const isVariable = symbol.flags & ts.SymbolFlags.Variable;
  const callable = isVariable && checker.getTypeOfSymbol(symbol).getCallSignatures().length > 0;
  const flags = callable ? ts.SymbolFlags.Function : symbol.flags;
  const section = Object.entries(sections).find(([, kind]) => flags & kind)?.[0];
  return { name, doc, section, text: `### ${name}\n\n${fenced(code)}\n\n${doc}` };
}

/** One entry for each routine, with the functions that share an argument list side by side. */
function routineEntries(functions: BlasFunction[]): string[] {
  return [...new Set(functions.map(({ routine }) => routine))].map((routine) => {
    const own = functions.filter((f) => f.routine === routine);
    const calls = [...new Set(own.map(({ form }) => form))].map((form) => {
      const names = own.filter((f) => f.form === form).map(({ name }) => name);
      const list = parameters(routine, form).map(({ name }) => name);
      return `${names.join(', ')}\n    (handle, ${list.join(', ')})`;
    });
    return `### ${routine.name}\n\n\`\`\`text\n${calls.join('\n')}\n\`\`\`\n\n${routine.doc}`;
  });
}

const fileOf = (entry: string) => `${entry.replace('@rocjs/', '').replaceAll('/', '-')}.md`;

/** A page for each entry point, after an index. */
export function referencePages(): Page[] {
  const { checker, entries } = readSurface();
  const pages = entries.map(({ entry, exports }): Page => {
    const items = exports
      .map((each) => documented(each, checker))
      .sort((a, b) => a.name.localeCompare(b.name, 'en'));
    const section = (title: string, texts: string[]) =>
      texts.length > 0 ? [`## ${title}`, ...texts] : [];
    const parts = [
      `# ${entry}`,
      ...section('Routines', routineEntries(tableFunctions[entry] ?? [])),
      ...Object.keys(sections).flatMap((title) =>
        section(
          title,
          items.flatMap((item) => (item.section === title ? item.text : [])),
        ),
      ),
    ];
    const undocumented = items.flatMap(({ name, doc }) => (doc ? [] : `${entry}: ${name}`));
    return { file: fileOf(entry), text: `${parts.join('\n\n')}\n`, undocumented };
  });
  const links = entries.map(({ entry }) => `- [\`${entry}\`](${fileOf(entry)})\n`);
  const index = {
    file: 'README.md',
    text: `# API reference\n\n${links.join('')}`,
    undocumented: [],
  };
  return [index, ...pages];
}
