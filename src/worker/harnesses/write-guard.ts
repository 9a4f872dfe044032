// A file that has been given made-up results must not save or send them. It may still write to its temporary
// folder, which is ours and is removed, since its later tasks may need files.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { Socket } from 'node:net';
import { devNull } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isInside, shortPath } from '../../system/paths.js';

type Operation = (this: unknown, ...args: unknown[]) => unknown;

/**
 * The functions that change files, grouped by which of their arguments names the changed file. A number in that
 * argument is a file descriptor.
 */
const writers = [
  ['writeFile', 'appendFile', 'mkdir', 'rm', 'rmdir', 'unlink', 'truncate', 'ftruncate', 'write', 'writev'],
  ['rename', 'copyFile', 'cp', 'link', 'symlink'],
];
const handleWriters = ['write', 'writev', 'writeFile', 'appendFile', 'truncate'];

function opensForWriting(flags: unknown): boolean {
  return typeof flags === 'number' ? (flags & 3) !== 0 : typeof flags === 'string' && /[wa+]/.test(flags);
}

/** A stream keeps writing until it is told that everything was written. */
function lengthOf(data: unknown): number {
  return [data]
    .flat()
    .reduce<number>(
      (bytes, part) =>
        bytes +
        (typeof part === 'string' || ArrayBuffer.isView(part) ? Buffer.byteLength(part as string) : 0),
      0,
    );
}

/**
 * While `isOn()` is true, drops writes outside `scratch`, refuses connections to other machines, and calls `onDrop`.
 * Returns a function that undoes this.
 */
export function guardWrites(
  scratch: string,
  isOn: () => boolean,
  onDrop: (what: string) => void,
): () => void {
  const temporary = fs.mkdtempSync(join(scratch, 't'));
  Object.assign(process.env, { TMPDIR: temporary, TEMP: temporary, TMP: temporary });
  const undoings: (() => void)[] = [];
  const wrap = (owner: object, name: string, make: (real: Operation) => Operation): void => {
    const methods = owner as Partial<Record<string, Operation>>;
    const real = methods[name];
    if (real === undefined) return;
    const guarded = (methods[name] = make(real));
    // `promisify` relies on these symbols.
    for (const key of Object.getOwnPropertySymbols(real)) Reflect.set(guarded, key, Reflect.get(real, key));
    undoings.push(() => (methods[name] = real));
  };
  /** The files that were opened for writing. */
  const opened = new Map<unknown, string | undefined>();
  const guardedPath = (target: unknown): string | undefined => {
    const path =
      target instanceof URL ? fileURLToPath(target) : Buffer.isBuffer(target) ? String(target) : target;
    if (typeof path !== 'string') return opened.get(path);
    return isInside(path, temporary) || path === devNull ? undefined : path;
  };
  const isDropped = (target: unknown): boolean => {
    const path = isOn() ? guardedPath(target) : undefined;
    if (path !== undefined) onDrop(`writing ${shortPath(path)}`);
    return path !== undefined;
  };
  const dropping =
    (index: number, instead: Operation) =>
    (real: Operation): Operation =>
      function (...args) {
        return isDropped(args[index]) ? instead(...args) : real.apply(this, args);
      };
  writers.forEach((names, index) => {
    for (const name of names) {
      wrap(
        fs,
        `${name}Sync`,
        dropping(index, (_, data) => (/^writev?$/.test(name) ? lengthOf(data) : undefined)),
      );
      wrap(
        fs,
        name,
        dropping(index, (...args) =>
          setImmediate(args.at(-1) as Operation, null, lengthOf(args[1]), args[1]),
        ),
      );
      wrap(
        fs.promises,
        name,
        dropping(index, () => Promise.resolve()),
      );
    }
  });

  const placeFor = (path: unknown, flags: unknown): unknown =>
    opensForWriting(flags) && isDropped(path) ? devNull : path;
  const note = <T>(file: T, path: unknown, flags: unknown): T => {
    opened.set(file, opensForWriting(flags) ? guardedPath(path) : undefined);
    return file;
  };
  wrap(
    fs,
    'openSync',
    (real) =>
      (path, flags, ...rest) =>
        note(real(placeFor(path, flags), flags, ...rest), path, flags),
  );
  wrap(fs, 'open', (real) => (path, ...rest) => {
    const done = rest.pop() as Operation;
    return real(placeFor(path, rest[0]), ...rest, (error: unknown, file: unknown) =>
      done(error, note(file, path, rest[0])),
    );
  });
  wrap(fs.promises, 'open', (real) => async (path, flags, ...rest) => {
    const handle = note((await real(placeFor(path, flags), flags, ...rest)) as object, path, flags);
    for (const name of handleWriters) {
      wrap(
        handle,
        name,
        (write) =>
          (...args) =>
            isDropped(handle)
              ? Promise.resolve({ bytesWritten: lengthOf(args[0]), buffer: args[0] })
              : write.apply(handle, args),
      );
    }
    return handle;
  });
  for (const [owner, name] of [
    [fs, 'mkdtempSync'],
    [fs, 'mkdtemp'],
    [fs.promises, 'mkdtemp'],
  ] as const)
    wrap(
      owner,
      name,
      (real) =>
        (prefix, ...rest) =>
          real(isOn() && guardedPath(prefix) ? join(temporary, basename(String(prefix))) : prefix, ...rest),
    );

  wrap(
    Socket.prototype,
    'connect',
    (real) =>
      function (...args) {
        const [first, second] = args.flat() as [{ host?: string } | number | string, unknown];
        const host = typeof first === 'object' ? first.host : second;
        if (!isOn() || typeof host !== 'string' || /^(localhost|127\.[\d.]+|::1?|0\.0\.0\.0)$/.test(host))
          return real.apply(this, args);
        onDrop(`connecting to ${host}`);
        process.nextTick(() =>
          (this as Socket).destroy(new Error(`no connection to ${host} while the results are made up`)),
        );
        return this;
      },
  );
  syncBuiltinESMExports();
  return () => {
    for (const undo of undoings) undo();
    syncBuiltinESMExports();
  };
}
