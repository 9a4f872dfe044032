// The two sides of a trial, as folders in the scratch folder.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parse, type AnyNode } from 'acorn';
import { seededRandom, shuffled } from '../../../src/system/random.js';
import { scratch, writeScratch } from '../trial.js';
import { suiteText, type Library } from './libraries.js';

const editedFunctions = 3;

export function suiteFile(name: string): string {
  return `bench/${basename(name)}.mjs`;
}

/** A project with a suite for each library. `release` is an index into the library's versions. */
export function writeProject(folder: string, libraries: Record<string, Library>, release = 0): void {
  const entries = Object.entries(libraries);
  writeScratch(`${folder}/package.json`, '{}');
  writeScratch(
    `${folder}/bench.config.json`,
    JSON.stringify({ suites: entries.map(([name]) => suiteFile(name)) }),
  );
  for (const [name, library] of entries)
    writeScratch(`${folder}/${suiteFile(name)}`, suiteText(name, library));
  const packages = entries.map(([name, { versions }]) => `${name}@${versions.at(release)!}`);
  execFileSync('npm', ['install', '--silent', '--ignore-scripts', '--no-save', ...packages], {
    cwd: join(scratch, folder),
  });
}

/** Gives a few functions an unused variable, which changes their bytecode, and gives the file an unused function. */
export function harmlesslyEdited(text: string, seed: number): string {
  const nodes: AnyNode[] = [parse(text, { ecmaVersion: 'latest', sourceType: 'module' })];
  for (const node of nodes)
    for (const child of Object.values(node).flat() as (AnyNode | null)[])
      if (typeof child?.type === 'string') nodes.push(child);
  const starts = nodes.flatMap((node) =>
    'params' in node && node.body.type === 'BlockStatement' ? [node.body.start + 1] : [],
  );
  const edited = shuffled(starts, seededRandom(seed))
    .slice(0, editedFunctions)
    .sort((a, b) => b - a)
    .reduce((all, at) => `${all.slice(0, at)} var unused${at} = ${seed}; ${all.slice(at)}`, text);
  return `${edited}\nfunction unusedHelper${seed}(list) { return list.length; }\n`;
}

/** Gives each library of `to` a harmless edit of its file in `from`. */
export function editLibraries(
  from: string,
  to: string,
  libraries: Record<string, Library>,
  seed: number,
): void {
  for (const [name, { file }] of Object.entries(libraries)) {
    const path = `node_modules/${name}/${file!}`;
    writeScratch(`${to}/${path}`, harmlesslyEdited(readFileSync(join(scratch, from, path), 'utf8'), seed));
  }
}
