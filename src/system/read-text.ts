import { isUtf8 } from 'node:buffer';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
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

function encodingOf(bytes: Buffer): string {
  const start = bytes.subarray(0, 4).toString('hex');
  if (start === 'fffe0000' || start === '0000feff') return 'utf-32';
  if (start.startsWith('fffe') || start.startsWith('feff')) return 'utf-16';
  // Without a mark, UTF-16 shows in the zero bytes of its spaces and line ends, nearly all on one side.
  let [even, odd] = [0, 0];
  bytes.subarray(0, 4096).forEach((byte, index) => byte === 0 && (index % 2 === 0 ? even++ : odd++));
  if (bytes.length % 2 === 0 && even + odd > 1) {
    if (odd > 4 * even) return 'utf-16le';
    if (even > 4 * odd) return 'utf-16be';
  }
  if (isUtf8(bytes)) return 'utf-8';
  refuseDamagedUtf8(bytes.toString());
  return 'windows-1252';
}

/** In Windows-1252 text hardly any accent is valid UTF-8. Where most are, reading it so would garble them. */
function refuseDamagedUtf8(text: string): void {
  let [valid, invalid] = [0, 0];
  for (let i = 0; i < text.length; i++) {
    if (text[i] === '\ufffd') invalid++;
    else if (text.charCodeAt(i) > 0x7f) valid++;
  }
  if (valid < invalid && !text.startsWith('\ufeff')) return;
  throw new Error(
    `it is UTF-8 but for a stray byte on line ${lineAt(text, text.indexOf('\ufffd'))}. Mend that line`,
  );
}

/** Any old encoding passes for Windows-1252, so the user is told of the guess. */
export function encodingWarning(path: string, { encoding }: Text): string | undefined {
  return encoding === 'windows-1252'
    ? `${path} is not UTF-8, so it was read as Windows-1252. If that is wrong, save it as UTF-8.`
    : undefined;
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n|\r|\n/).length;
}

export interface Text {
  text: string;
  encoding: string;
}

/** Reads UTF-8, UTF-16, UTF-32 or Windows-1252, without any byte-order mark. `what` names the file's role. */
export function readText(path: string, what: string, maxBytes: number): Text {
  try {
    const bytes = readBytes(path, maxBytes);
    const encoding = encodingOf(bytes);
    return { text: iconv.decode(bytes, encoding), encoding };
  } catch (error) {
    throw new UserError(`Cannot read the ${what} ${path}: ${fileProblem(error)}.`);
  }
}
