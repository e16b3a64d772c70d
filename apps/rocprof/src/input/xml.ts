// The profiler's XML is a dialect: values need no quotes, and `#` starts a comment, even in a tag.
import { Parser } from 'htmlparser2';

/** An opening tag. Names are in lower case, and `place` is `file:line`. */
export interface Tag {
  name: string;
  attributes: Readonly<Record<string, string>>;
  parent: Tag | undefined;
  place: string;
}

function withoutComments(text: string): string {
  return text.replace(/<!--[\s\S]*?-->|=\s*("[^"]*"|'[^']*')|(?<=^|[\s>])#.*/g, (match) =>
    match.startsWith('#') ? '' : match,
  );
}

/** A value without quotes runs on, over spaces and lines, up to the next attribute. */
function withQuotes(text: string): string {
  const comment = /<!--[\s\S]*?-->/;
  const value = /=\s*(?:"[^"]*"|'[^']*')|=((?:(?!\s[\w-]+\s*=|\/>)[^"'<>=])*)(?=\s[\w-]+\s*=|\/?>)/;
  return text.replace(new RegExp(`${comment.source}|${value.source}`, 'g'), (match, bare) =>
    bare === undefined ? match : `="${bare}" `,
  );
}

/** Whether a file's text is XML, whatever the file is called. */
export function isXml(text: string): boolean {
  return withoutComments(text).trimStart().startsWith('<');
}

/** The opening tags of a document, in order. */
export function parseXml(text: string, file: string): Tag[] {
  const source = withQuotes(withoutComments(text));
  const place = (index: number) => `${file}:${source.slice(0, index).split('\n').length}`;
  const tags: Tag[] = [];
  let parent: Tag | undefined;
  let unfinished: string | undefined;
  const parser: Parser = new Parser(
    {
      onopentagname() {
        unfinished = place(parser.startIndex);
      },
      onopentag(name, attributes) {
        parent = { name, attributes, parent, place: unfinished ?? file };
        unfinished = undefined;
        tags.push(parent);
      },
      onclosetag() {
        parent = parent?.parent;
      },
      ontext(stray) {
        if (stray.trim() === '') return;
        const at = place(parser.startIndex + stray.search(/\S/));
        throw new Error(`${at}: expected a tag, got '${stray.trim().split('\n')[0]}'`);
      },
    },
    { xmlMode: true, lowerCaseTags: true, lowerCaseAttributeNames: true },
  );
  parser.end(source);
  if (unfinished) throw new Error(`${unfinished}: the tag lacks a closing quote or its '>'`);
  return tags;
}

/** Throws if a tag has an attribute besides those named. */
export function checkAttributes(tag: Tag, known: readonly string[]): void {
  const other = Object.keys(tag.attributes).find((name) => !known.includes(name));
  if (other === undefined) return;
  throw new Error(`${tag.place}: <${tag.name}> takes ${known.join(', ')}; got '${other}'`);
}
