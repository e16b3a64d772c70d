// Imports point one way, and enter another package only by its name.
import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, posix } from 'node:path';
import ts from 'typescript';
import { entryPoints, needs, type Workspace } from './workspace.js';

/** From the bottom up. A package may use only those of lower layers, and the apps are above all. */
const layers = [
  ['blas-spec', 'cpu-kernels'],
  ['hip-runtime'],
  ['rocblas', 'roctx'],
  ['rocsolver'],
  ['hipblas', 'hipblaslt', 'roctracer'],
  ['collectives'],
];

function layerOf({ location }: Workspace): number {
  if (location.startsWith('apps/')) return layers.length;
  return layers.findIndex((names) => names.includes(posix.basename(location)));
}

function faultOf(specifier: string, file: string, own: Workspace, all: Workspace[]) {
  if (specifier.startsWith('.')) {
    const inside = posix.join(file, '..', specifier).startsWith(`${own.location}/`);
    return inside ? undefined : 'which is outside its package';
  }
  const [name = ''] = /^(@[^/]+\/)?[^/]+/.exec(specifier) ?? [];
  if (isBuiltin(specifier) || name === own.name) return undefined;
  if (!needs(own).includes(name) && !own.devDependencies?.[name])
    return 'which it does not declare';
  const other = all.find((each) => each.name === name);
  const entries = other && [...entryPoints(other), `${name}/package.json`];
  return entries && !entries.includes(specifier) ? 'which is not an entry point' : undefined;
}

/** Every way in which the packages and apps of the repository at `top` break the rule. */
export function layerFaults(top: string, all: Workspace[]): string[] {
  const products = all.filter(({ location }) => !location.startsWith('tools/'));
  return products.flatMap((own) => {
    if (layerOf(own) < 0) return [`${own.location} has no layer in tools/packaging/src/layers.ts`];
    const files = readdirSync(join(top, own.location)).includes('src')
      ? readdirSync(join(top, own.location, 'src'), { recursive: true, encoding: 'utf8' })
      : [];
    const faults: string[] = [];
    const used = new Set(needs(own));
    for (const name of files.filter((each) => each.endsWith('.ts'))) {
      const file = posix.join(own.location, 'src', name);
      const source = readFileSync(join(top, file), 'utf8');
      for (const { fileName } of ts.preProcessFile(source, true, true).importedFiles) {
        used.add(fileName.split('/', 2).join('/'));
        const fault = faultOf(fileName, file, own, all);
        if (fault) faults.push(`${file} imports ${fileName}, ${fault}`);
      }
    }
    for (const other of products) {
      if (other === own || !used.has(other.name) || layerOf(other) < layerOf(own)) continue;
      faults.push(`${own.name} uses ${other.name}, which is not below it`);
    }
    return faults;
  });
}
