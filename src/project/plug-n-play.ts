import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ancestorsOf } from '../system/paths.js';

/**
 * Returns the environment variables with which Yarn would run `file` under Plug'n'Play. It is empty for any other
 * project.
 */
export function plugAndPlayEnv(file: string): Record<string, string> {
  const root = ancestorsOf(dirname(file)).find((folder) => existsSync(join(folder, '.pnp.cjs')));
  if (root === undefined) return {};
  const loader = join(root, '.pnp.loader.mjs');
  const own = [`--require ${JSON.stringify(join(root, '.pnp.cjs'))}`];
  if (existsSync(loader)) own.push(`--experimental-loader ${pathToFileURL(loader).href}`);
  // This process may itself run under the other side's Plug'n'Play loader, which must not be inherited.
  const inherited = (process.env.NODE_OPTIONS ?? '').replace(
    /--(require|experimental-loader) ("[^"]*\.pnp\.[^"]*"|\S*\.pnp\.\S*)/g,
    '',
  );
  return { NODE_OPTIONS: [...own, inherited].join(' ').trim() };
}
