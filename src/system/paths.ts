import { dirname, isAbsolute, relative, sep } from 'node:path';

/** A folder is inside itself. */
export function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** `folder` and those above it, nearest first, up to `top` or the root. */
export function ancestorsOf(folder: string, top?: string): string[] {
  const parent = dirname(folder);
  return folder === top || parent === folder ? [folder] : [folder, ...ancestorsOf(parent, top)];
}

/** Whether a package manager put the file there. */
export function isInstalled(path: string): boolean {
  return path.split(sep).some((part) => /^(node_modules|\.yarn|\.pnp\..+)$/.test(part));
}

/** Shortens a path for messages. It becomes relative if it is inside the current folder. */
export function shortPath(path: string): string {
  return isInside(path, '.') ? relative('.', path) || '.' : path;
}

/** Formats a path for results: relative to `folder`, and with forward slashes on every system. */
export function shownPath(path: string, folder = '.'): string {
  return relative(folder, path).split(sep).join('/');
}

/** A bundler may put a hash of the contents in a file's name, as in chunk-BGrSVAix.js. This is the name without it. */
export function unhashed(path: string): string {
  return path.replace(/[.-](?=[\w-]*[A-Z\d])[\w-]{8}(?=\.[cm]?js$)/, '');
}
