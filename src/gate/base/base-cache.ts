// Prepared checkouts, which are kept between gates. A build may write its own path into its output, so each checkout is
// used where it was built. An entry is a folder with the checkout in `tree`, a `record` file once that is complete, and
// one marker file whose name says which process owns the entry. Renaming the marker is atomic, so two gates can never
// both take one entry.
import { createHash } from 'node:crypto';
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { track } from '../../system/cleanup.js';
import { cacheFolder } from '../../system/temporary-folder.js';
import { errorCode } from '../../system/user-error.js';

const mostEntries = 4;
const mostBytes = 4 * 2 ** 30;
/** If an entry has been owned for this long, its owner is assumed to have died. */
const abandonedMs = 24 * 3600 * 1000;
const idleMarker = 'owner-none';
const markerOf = (pid: number): string => `owner-${pid}-${encodeURIComponent(hostname())}`;
/**
 * One process may run two gates at once, and both would have the same marker, so its own entries are tracked here too.
 */
const ownedHere = new Set<string>();

/** What a gate must know of a checkout besides its files. */
export interface Checkout {
  checkedOutAtMs: number;
  /** The submodules that could not be checked out. */
  submodules: string[];
}

interface EntryRecord extends Checkout {
  fingerprint: string;
  bytes: number;
}

export interface CacheEntry {
  readonly path: string;
  /** This is undefined if the folder is empty, and has yet to be checked out and prepared. */
  readonly prepared: Checkout | undefined;
  /** Marks the checkout as complete. Without this call, `remove` deletes it. */
  keep(checkout: Checkout): void;
  /** Ends this gate's use of the entry. */
  remove: () => void;
}

function* filesIn(folder: string, skips: (name: string) => boolean): Iterable<string> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (skips(entry.name)) continue;
    if (entry.isDirectory()) yield* filesIn(join(folder, entry.name), skips);
    else yield join(folder, entry.name);
  }
}

/**
 * A digest of the checkout's files. It changes if a benchmark writes to the checkout, or if a gate ends before it has
 * restored the base's own suites.
 */
function fingerprintOf(root: string): string {
  const hash = createHash('sha256');
  for (const file of filesIn(root, (name) => name === 'node_modules' || name === '.git')) {
    const { size, mtimeMs } = lstatSync(file);
    hash.update(`${file} ${size} ${Math.round(mtimeMs)}\0`);
  }
  return hash.digest('hex');
}

function recordOf(folder: string): EntryRecord | undefined {
  try {
    return JSON.parse(readFileSync(join(folder, 'record'), 'utf8')) as EntryRecord;
  } catch {
    return undefined;
  }
}

function isFree(folder: string, marker: string): boolean {
  if (ownedHere.has(folder)) return false;
  if (marker === idleMarker || Date.now() - statSync(folder).mtimeMs > abandonedMs) return true;
  const pid = Number(marker.split('-')[1]);
  try {
    if (marker === markerOf(pid)) process.kill(pid, 0);
    return false;
  } catch (error) {
    return errorCode(error) === 'ESRCH';
  }
}

/** Takes the entry over, unless another gate is using it. */
function claim(folder: string): boolean {
  try {
    const marker = readdirSync(folder).find((name) => name.startsWith('owner-'));
    if (marker === undefined) return Date.now() - statSync(folder).mtimeMs > abandonedMs;
    if (!isFree(folder, marker)) return false;
    renameSync(join(folder, marker), join(folder, markerOf(process.pid)));
    return true;
  } catch {
    return false;
  }
}

/** Removes the least recently used entries that are past the limits. */
function evict(home: string): void {
  const usedMs = (folder: string): number => statSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const entries = readdirSync(home).map((name) => join(home, name));
  let bytes = 0;
  for (const [index, folder] of entries.sort((a, b) => usedMs(b) - usedMs(a)).entries()) {
    bytes += recordOf(folder)?.bytes ?? 0;
    if ((index >= mostEntries || bytes > mostBytes) && claim(folder))
      rmSync(folder, { recursive: true, force: true });
  }
}

function open(home: string, folder: string): CacheEntry {
  const root = join(folder, 'tree');
  const stored = recordOf(folder);
  const isIntact = stored !== undefined && existsSync(root) && stored.fingerprint === fingerprintOf(root);
  if (!isIntact)
    for (const name of ['record', 'tree']) rmSync(join(folder, name), { recursive: true, force: true });
  mkdirSync(root, { recursive: true });
  ownedHere.add(folder);
  // However this process ends, an incomplete checkout is deleted with it.
  const unfinished = isIntact ? undefined : track({ path: folder });
  return {
    path: root,
    prepared: isIntact ? stored : undefined,
    keep(checkout) {
      let bytes = 0;
      for (const file of filesIn(root, () => false)) bytes += lstatSync(file).size;
      const record: EntryRecord = { ...checkout, bytes, fingerprint: fingerprintOf(root) };
      writeFileSync(join(folder, 'record'), JSON.stringify(record));
      unfinished?.keep();
    },
    remove() {
      unfinished?.remove();
      if (!ownedHere.delete(folder) || !existsSync(folder)) return;
      renameSync(join(folder, markerOf(process.pid)), join(folder, idleMarker));
      utimesSync(folder, new Date(), new Date());
      evict(home);
    },
  };
}

/** Returns undefined if another gate is using that entry, or the cache is not on the same file system as `repository`. */
export function cachedBase(key: string, repository: string): CacheEntry | undefined {
  try {
    mkdirSync(cacheFolder('bases'), { recursive: true, mode: 0o700 });
    const home = realpathSync(cacheFolder('bases'));
    // On another file system, a benchmark that reads files could differ between the sides without any change to the
    // code.
    if (statSync(home).dev !== statSync(repository).dev) return undefined;
    const folder = join(home, key);
    if (existsSync(folder)) {
      if (!claim(folder)) return undefined;
    } else mkdirSync(folder);
    writeFileSync(join(folder, markerOf(process.pid)), '');
    return open(home, folder);
  } catch {
    return undefined;
  }
}
