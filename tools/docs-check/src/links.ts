import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Slugger from 'github-slugger';
import { toString as textOf } from 'mdast-util-to-string';
import { visit } from 'unist-util-visit';
import { readDocument, root } from './documents.js';

function anchorsOf(path: string): string[] {
  const slugger = new Slugger();
  const anchors: string[] = [];
  visit(readDocument(path), 'heading', (heading) => {
    anchors.push(slugger.slug(textOf(heading)));
  });
  return anchors;
}

function resolves(url: string, from: string): boolean {
  const [file, anchor] = url.split('#').map(decodeURIComponent);
  const target = file ? join(file.startsWith('/') ? root : dirname(from), file) : from;
  if (!existsSync(target)) return false;
  return !anchor || !target.endsWith('.md') || anchorsOf(target).includes(anchor);
}

/** A document's relative links and images that lead to no file, or to no heading in it. */
export function brokenLinks(path: string): string[] {
  const urls: string[] = [];
  visit(readDocument(path), (node) => {
    if ('url' in node && !URL.canParse(node.url)) urls.push(node.url);
  });
  return urls.filter((url) => !resolves(url, path));
}
