// Most commits would install the same packages as an earlier one, so they get that commit's packages as hard links.
import { readFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import type { BaseTree } from '../gate/base/base-tree.js';
import { nulSeparated, readGit } from '../project/git.js';
import type { Step } from '../project/preparation.js';
import { linkTree } from '../system/link-tree.js';
import { temporaryFolder, type TemporaryFolder } from '../system/temporary-folder.js';

/** The files that decide what an install does. */
export const installInput =
  /(^|[\t/])(package\.json|npm-shrinkwrap\.json|[\w-]+[.-]lock(b|\.json|\.yaml)?|pnpm-workspace\.yaml|bunfig\.toml|\.(npmrc|yarnrc|pnpmfile|yarn\/).*)$|\.(tgz|patch)$/;
/** Signs that an install may put the project's own code, or something made from it, among the packages. */
const readsSources = /"(pre|post)?install"\s*:|"file:(?![^"]*\.tgz")|\binject(ed|-?workspace)/i;
/** Files that an install may write besides packages, and that no benchmark needs. */
const harmless = /(^|\/)\.husky\//;

async function writtenIn(root: string): Promise<string[]> {
  const status = await readGit(
    ['status', '--porcelain', '-z', '--ignored', '--untracked-files=normal'],
    root,
  );
  return nulSeparated(status).map((entry) => entry.slice(3));
}

export class SharedInstalls {
  private readonly known = new Map<string, { store: TemporaryFolder; folders: string[] }>();

  /** The links are kept on the file system of `repository`. */
  constructor(private readonly repository: string) {}

  /**
   * Runs the install step, or links an identical earlier install. Returns whether it made only packages that do not
   * depend on the sources.
   */
  async install(tree: BaseTree, step: Step): Promise<boolean> {
    const { root } = tree;
    const inputs = nulSeparated(await readGit(['ls-files', '-z', '--stage'], root)).filter((entry) =>
      installInput.test(entry),
    );
    const key = JSON.stringify([step.command, relative(root, step.cwd), inputs]);
    const earlier = this.known.get(key);
    if (earlier) {
      for (const folder of earlier.folders) linkTree(join(earlier.store.path, folder), join(root, folder));
      return true;
    }
    const before = new Set(await writtenIn(root));
    await tree.prepare([step]);
    const written = (await writtenIn(root)).filter((path) => !before.has(path) && !harmless.test(path));
    const folders = written.filter((path) => basename(path) === 'node_modules');
    const settings = inputs
      .map((entry) => entry.split('\t')[1]!)
      .filter((path) => /package\.json$|workspace\.yaml$|npmrc$/.test(path));
    if (written.some((path) => !folders.includes(path) && !installInput.test(path))) return false;
    if (settings.some((path) => readsSources.test(readFileSync(join(root, path), 'utf8')))) return false;
    const store = temporaryFolder('packages', this.repository);
    for (const folder of folders) linkTree(join(root, folder), join(store.path, folder));
    this.known.set(key, { store, folders });
    return true;
  }

  remove(): void {
    for (const { store } of this.known.values()) store.remove();
  }
}
