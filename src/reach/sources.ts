// The two versions of a file as people wrote it, whether or not a process loaded it.
import { readFileSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import { transform, type Loader } from 'esbuild';
import type { FilePairs, Side } from './file-pairs.js';
import type { Body } from './outline.js';
import { Script } from './script.js';

export const scriptName = /\.[cm]?[jt]sx?$/;

async function sourceOf(file: string, root: string): Promise<Script | undefined> {
  if (!scriptName.test(file) || !statSync(file, { throwIfNoEntry: false })?.isFile()) return undefined;
  const text = readFileSync(file, 'utf8');
  const loader = extname(file).replace(/^\.[cm]?/, '') as Loader;
  // Nothing runs this text, so the project's own settings do not matter. What does not compile will not parse either.
  const options = {
    loader,
    target: 'es2022',
    sourcemap: 'inline',
    sourcefile: '',
    sourcesContent: false,
  } as const;
  const { code } =
    loader === 'js' ? { code: text } : await transform(text, options).catch(() => ({ code: text }));
  return new Script(file, code, root);
}

/** Undefined for a file that is gone, is no script, or cannot be parsed. */
export async function changedSource(
  file: string,
  side: Side,
  pairs: FilePairs,
): Promise<{ script: Script; changed: Body[] } | undefined> {
  const { base, current } = pairs.projects;
  const script = await sourceOf(file, side === 'base' ? base : current);
  const changed = script?.changedBodies(
    await sourceOf(pairs.twinOf(file, side), side === 'base' ? current : base),
  );
  return script && changed && { script, changed };
}
