import { platformName } from '../results/format.js';
import { cppPlatform } from '../results/platforms.js';
import { UserError } from '../system/user-error.js';

export interface AskedRuntime {
  name: string;
  /** If this is undefined, an executable with the runtime's name is looked up on the PATH. */
  path?: string | undefined;
}

/** Reads NAME or NAME=PATH. */
export function parseRuntime(text: string): AskedRuntime {
  const [name = '', path] = text.split(/=(.*)/s);
  if (!platformName.safeParse(name).success || path === '') {
    throw new UserError(
      `'${text}' names no runtime. Write NAME or NAME=PATH, such as bun or node24=/opt/node24/bin/node. A name has up to 20 letters and digits.`,
    );
  }
  if (name.toLowerCase() === cppPlatform) throw new UserError('C++ is not a runtime. Use --cpp.');
  return { name, path };
}

/** Names become parts of file names, so they must differ in more than case. */
export function parseRuntimes(texts: readonly string[]): AskedRuntime[] {
  const runtimes = [...new Set(texts)].map(parseRuntime);
  const names = runtimes.map(({ name }) => name.toLowerCase());
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice !== undefined)
    throw new UserError(`Two runtimes are named '${twice}'. Give each a name of its own.`);
  return runtimes;
}
