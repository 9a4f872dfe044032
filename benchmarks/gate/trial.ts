// What the parts of the calibration share: a scratch folder, the CLI, and tables.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import type { Comparison } from '../../src/index.js';
import { builtFile } from '../../src/system/package-info.js';

export const scratch = mkdtempSync(join(tmpdir(), 'pbds-bench-calibration-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export function writeScratch(name: string, text: string | Buffer): void {
  mkdirSync(dirname(join(scratch, name)), { recursive: true });
  writeFileSync(join(scratch, name), text);
}

export interface Trial {
  failed: boolean;
  stdout: string;
  seconds: number;
}

/** Runs the CLI in a folder of the scratch folder. It throws if that fails with no result. */
export function cli(
  folder: string,
  args: readonly string[],
  { node = process.execPath, main = builtFile('src/cli/main.js'), nodeArgs = [] as string[] } = {},
): Trial {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(node, [...nodeArgs, main, ...args], {
    cwd: join(scratch, folder),
    encoding: 'utf8',
  });
  if (status !== 0 && stdout === '') throw new Error(stderr + stdout);
  return { failed: status !== 0, stdout, seconds: (performance.now() - start) / 1000 };
}

export function changesOf({ stdout }: Trial): Comparison['changes'] {
  return (JSON.parse(stdout) as Comparison).changes;
}

function install(name: string, version: string | number, executable: string): string {
  const prefix = join(scratch, `${basename(name)}-${version}`);
  if (!existsSync(prefix))
    execFileSync('npm', [
      'install',
      '--silent',
      '--ignore-scripts',
      '--prefix',
      prefix,
      `${name}@${version}`,
    ]);
  return join(prefix, 'node_modules', name, executable);
}

/** The path of another major version of Node, from npm. */
export function installNode(major: number): string {
  if (process.versions.node.startsWith(`${major}.`)) return process.execPath;
  return install(`node-${process.platform}-${process.arch}`, major, 'bin/node');
}

/** The paths of their makers' builds, from npm. */
export function installBunAndDeno(): { bun: string; deno: string } {
  const { platform, arch } = process;
  return {
    bun: install(`@oven/bun-${platform}-${arch === 'arm64' ? 'aarch64' : arch}`, 1, 'bin/bun'),
    deno: install(`@deno/${platform}-${arch}${platform === 'linux' ? '-glibc' : ''}`, 2, 'deno'),
  };
}

export function printRow(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHead(...names: string[]): void {
  console.log();
  printRow(...names);
  printRow(...names.map(() => '---'));
}

/** The items that the environment variable lists, or all of them if it lists none. */
export function narrowed<T>(variable: string, all: T[], nameOf: (item: T) => string = String): T[] {
  const chosen = all.filter((item) => process.env[variable]?.split(',').includes(nameOf(item)));
  return chosen.length > 0 ? chosen : all;
}
