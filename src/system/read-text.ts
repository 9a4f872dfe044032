import { isUtf8 } from 'node:buffer';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { detect } from 'chardet';
import iconv from 'iconv-lite';
import { fileProblem, UserError } from './user-error.js';

/** Reads in pieces, so that a pipe or a device is held to the limit too. */
function readBytes(path: string, maxBytes: number): Buffer {
  const file = openSync(path, 'r');
  try {
    const pieces: Buffer[] = [];
    const { size } = fstatSync(file);
    for (let total = 0; Math.max(size, total) <= maxBytes;) {
      const piece = Buffer.allocUnsafe(1 << 16);
      const length = readSync(file, piece);
      if (length === 0) return Buffer.concat(pieces);
      pieces.push(piece.subarray(0, length));
      total += length;
    }
    throw new Error(`it is larger than the limit of ${maxBytes / 2 ** 20} MiB`);
  } finally {
    closeSync(file);
  }
}

/** An encoding other than Unicode's is a guess from the text's statistics, so the user is told of it. */
export function encodingWarning(path: string, { encoding }: Text): string | undefined {
  return encoding.startsWith('UTF-')
    ? undefined
    : `${path} is not UTF-8, so it was read as ${encoding}. If that is wrong, save it as UTF-8.`;
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n|\r|\n/).length;
}

export interface Text {
  text: string;
  encoding: string;
}

/** Reads text in any common encoding, without any byte-order mark. `what` names the file's role. */
export function readText(path: string, what: string, maxBytes: number): Text {
  try {
    const bytes = readBytes(path, maxBytes);
    // chardet takes English UTF-8 with only a few accents for Latin-1, so it is asked about other bytes only.
    const encoding = isUtf8(bytes) && !bytes.includes(0) ? 'UTF-8' : (detect(bytes) ?? 'UTF-8');
    return { text: iconv.decode(bytes, encoding), encoding };
  } catch (error) {
    throw new UserError(`Cannot read the ${what} ${path}: ${fileProblem(error)}.`);
  }
}
