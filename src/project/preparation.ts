// Installing and building a copy of the project.
import { relative } from 'node:path';
import { execute } from '../system/execute.js';
import { diskProblemIn, messageOf, UserError } from '../system/user-error.js';
import { dependenciesOf, readManifest } from './manifest.js';
import { packageManagerOf } from './package-manager.js';
import { inBuildOrder, installRootOf, packageOf } from './workspace.js';

/** Lets a folder with a lock file of its own use that manager, where the package above it names another. */
export const mixedManagersEnv = { COREPACK_ENABLE_STRICT: '0', SKIP_YARN_COREPACK_CHECK: '1' };

export interface Step {
  /** The text of a shell command. */
  command: string;
  cwd: string;
  installs?: boolean;
}

/**
 * The builds that the package around `folder` needs. A workspace's own build script is trusted to know the
 * order of its members; without one, they are built in the order of their dependencies.
 */
export async function buildSteps(folder: string, top: string): Promise<Step[]> {
  const root = installRootOf(folder, top);
  if (root === undefined) return [];
  const own = packageOf(folder, top)!;
  const canBuild = (cwd: string): boolean => readManifest(cwd)?.scripts.build !== undefined;
  const folders = canBuild(root) ? [...new Set([root, own])] : await inBuildOrder(root, own);
  const command = `${packageManagerOf(root).name} run build`;
  return folders.filter(canBuild).map((cwd) => ({ command, cwd }));
}

/**
 * Returns the steps that prepare a copy. If the user gave a command, that is the only step. Otherwise they are an
 * install from the workspace's root, the builds, and an install for each of `others` that is in a separate package.
 */
export async function preparationOf(
  folder: string,
  top: string,
  custom: string | undefined,
  others: readonly string[] = [],
): Promise<Step[]> {
  if (custom !== undefined) return custom === '' ? [] : [{ command: custom, cwd: folder }];
  const root = installRootOf(folder, top);
  const apart = [...new Set(others.flatMap((other) => installRootOf(other, top) ?? []))].filter(
    (other) => other !== root && Object.keys(dependenciesOf(readManifest(other))).length > 0,
  );
  const installAt = (cwd: string): Step => {
    // A project's CI seldom installs its folder of benchmarks, so a lock file there is often out of date.
    const command = packageManagerOf(cwd)[cwd === root ? 'install' : 'lenientInstall'];
    return { command, cwd, installs: true };
  };
  return [
    ...(root === undefined ? [] : [installAt(root)]),
    ...(await buildSteps(folder, top)),
    ...apart.map(installAt),
  ];
}

export function stepText({ command, cwd }: Step, top: string): string {
  return cwd === top ? `'${command}'` : `'${command}' in ${relative(top, cwd)}`;
}

function remedyFor(output: string): string {
  const disk = diskProblemIn(output);
  if (disk) return `The cause is that ${disk}.`;
  const absent = /\b(npm|pnpm|yarn|bun)\b'?(:( command)? not found| is not recognized)/.exec(output)?.[1];
  if (absent)
    return `The project uses ${absent}, which is not on the PATH. Install it, or set another command with --prepare.`;
  return /\.tgz\b/.test(output) && /ENOENT|corrupted|no such file|doesn't exist/i.test(output)
    ? 'It needs a tarball that is not in git. Commit the tarball, or install that package from a git URL.'
    : 'Set another command with --prepare.';
}

/** `label` names the copy, which is in `top`. */
export async function prepare(
  steps: readonly Step[],
  { label, top, note }: { label: string; top: string; note: (message: string) => void },
): Promise<void> {
  for (const step of steps) {
    note(`Preparing ${label}: ${stepText(step, top)}`);
    // Under NODE_ENV=production, pnpm before 10 would leave out the development tools.
    const env = step.installs && step.command.startsWith('pnpm') ? { NODE_ENV: undefined } : undefined;
    await execute(step.command, undefined, { ...step, env: { ...mixedManagersEnv, ...env } }).catch(
      (error: unknown) => {
        const output = messageOf(error);
        throw new UserError(
          `Preparing ${label} with ${stepText(step, top)} failed. ${remedyFor(output)} It said:\n${output}`,
        );
      },
    );
  }
}
