// A file that has been given made-up results must not save them over the project's real ones.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { isInside } from '../../system/paths.js';

type Operation = (...args: unknown[]) => unknown;

/** Each function, and which of its arguments it changes. */
const writers = {
  writeFile: 0,
  appendFile: 0,
  mkdir: 0,
  rm: 0,
  unlink: 0,
  truncate: 0,
  rename: 1,
  copyFile: 1,
  cp: 1,
};

/** Drops writes below `root` while `isOn()`, and tells `onDrop`. Returns the way to undo it. */
export function guardWrites(root: string, isOn: () => boolean, onDrop: (path: string) => void): () => void {
  const undoings: (() => void)[] = [];
  const guard = (owner: object, name: string, index: number, instead: Operation): void => {
    const methods = owner as Record<string, Operation>;
    const real = methods[name]!;
    methods[name] = (...args) => {
      const target = args[index] instanceof URL ? fileURLToPath(args[index]) : args[index];
      if (!isOn() || typeof target !== 'string' || !isInside(target, root)) return real(...args);
      onDrop(target);
      return instead(...args);
    };
    undoings.push(() => (methods[name] = real));
  };
  for (const [name, index] of Object.entries(writers)) {
    guard(fs, `${name}Sync`, index, () => undefined);
    guard(fs, name, index, (...args) => setImmediate(args.at(-1) as Operation, null));
    guard(fs.promises, name, index, () => Promise.resolve());
  }
  guard(fs, 'createWriteStream', 0, () => new Writable({ write: (_chunk, _encoding, done) => done() }));
  syncBuiltinESMExports();
  return () => {
    for (const undo of undoings) undo();
    syncBuiltinESMExports();
  };
}
