import { readFileSync, statSync } from 'node:fs';

/** Returns false if either path is not a file. */
export function haveSameContent(first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) => statSync(path, { throwIfNoEntry: false }));
  return (
    a?.isFile() === true &&
    b?.isFile() === true &&
    a.size === b.size &&
    readFileSync(first).equals(readFileSync(second))
  );
}
