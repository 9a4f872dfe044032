// Resolves `--runtime NAME[=PATH]` to a runtime that is known to start.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import type { AskedRuntime } from '../config/runtimes.js';
import { builtFile } from '../system/package-info.js';
import type { Program } from '../system/runtime.js';
import { fileProblem, UserError } from '../system/user-error.js';

export interface Runtime {
  name: string;
  /** Such as "Bun 1.3.0". */
  version: string;
  program: Program;
}

const oldestMajors = { node: 20, bun: 1, deno: 2 };

/** An executable file in the project's node_modules/.bin, or on the PATH. */
function lookUp(name: string): string | undefined {
  return [resolve('node_modules/.bin'), ...(process.env.PATH ?? '').split(delimiter)]
    .flatMap((folder) => [resolve(folder, name), resolve(folder, `${name}.exe`)])
    .find((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
}

export function findRuntime({ name, path = lookUp(name) }: AskedRuntime): Runtime {
  if (path === undefined) {
    throw new UserError(
      `There is no ${name} in node_modules/.bin or on the PATH. Install it, or give its path: --runtime ${name}=PATH.`,
    );
  }
  const { error, stdout, stderr } = spawnSync(path, [builtFile('src/platforms/print-version.js')], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: 30_000,
  });
  if (error)
    throw new UserError(`Cannot run ${path}: ${fileProblem(error)}. Give --runtime the executable's path.`);
  const [version, family, major] = /^(Node|Bun|Deno) (\d+)\S*$/m.exec(stdout) ?? [];
  if (version === undefined) {
    const said = stderr.trim().split('\n')[0]!.slice(0, 200);
    throw new UserError(
      `${path} is not a Node, Bun or Deno that can run this package${said && `: it said "${said}"`}. Give --runtime one of those.`,
    );
  }
  const kind = family!.toLowerCase() as keyof typeof oldestMajors;
  if (Number(major) < oldestMajors[kind])
    throw new UserError(`${path} is ${version}. Measuring needs ${family!} ${oldestMajors[kind]} or later.`);
  return { name, version, program: { kind, path } };
}
