// A range of commits as a timeline.
import type { Options } from '../config/options.js';
import type { Acceptance } from '../config/schema.js';
import { acceptancesIn, addedSince } from '../gate/accept.js';
import { openCommit } from '../gate/base/base-tree.js';
import { adviceOnUnknown, hashOf } from '../gate/base/checkout.js';
import { nulSeparated, readGit, repositoryRoot } from '../project/git.js';
import type { Version } from '../results/history.js';
import { limits } from '../system/limits.js';
import { isInside, shownPath } from '../system/paths.js';
import { UserError } from '../system/user-error.js';
import { SharedInstalls } from './shared-installs.js';
import type { Timeline } from './timeline.js';

const commitsWithoutTag = 100;

async function commitOf(ref: string, root: string): Promise<string> {
  const hash = await hashOf(ref, root);
  if (hash === undefined)
    throw new UserError(`--range: '${ref}' is not a commit. ${await adviceOnUnknown(ref, root)}`);
  return hash;
}

/** Returns the latest tag before `end`, or an earlier commit if there is no tag. */
async function defaultStart(end: string, root: string, notes: string[]): Promise<string> {
  const tag = await readGit(['describe', '--tags', '--abbrev=0', `${end}~`], root).catch(() => undefined);
  if (tag !== undefined) return tag;
  const earlier = await readGit(
    ['rev-list', '--first-parent', `--max-count=${commitsWithoutTag + 1}`, end],
    root,
  );
  notes.push(
    `There is no earlier tag here, so this goes back at most ${commitsWithoutTag} commits. --range sets another start.`,
  );
  return earlier.split('\n').at(-1)!;
}

/** A merge counts as one version, which includes everything that its branch changed. */
async function versionsIn(range: string, root: string, notes: string[]): Promise<Version[]> {
  if (range.includes('...')) throw new UserError(`--range takes A..B, with two dots, and not '${range}'.`);
  const [first = '', last = ''] = range.split('..');
  const end = await commitOf(last || 'HEAD', root);
  const startName = first || (await defaultStart(end, root, notes));
  const start = await commitOf(startName, root);
  const listed = async (...args: string[]): Promise<Version[]> =>
    nulSeparated(
      await readGit(['log', '-z', '--no-show-signature', '--format=%H %s', ...args, '--'], root),
    ).map((entry) => ({
      name: entry.slice(0, start.length),
      label: entry.slice(0, 10),
      subject: entry.slice(start.length + 1),
    }));
  const descendants = new Set(
    (await readGit(['rev-list', '--ancestry-path', `${start}..${end}`], root)).split('\n'),
  );
  const later = (await listed('--first-parent', '--reverse', `${start}..${end}`)).filter(({ name }) =>
    descendants.has(name),
  );
  if (later.length === 0)
    throw new UserError(
      `${last || 'HEAD'} does not come after ${startName}, so there is no history between them. Give --range OLDER..NEWER. In a shallow clone, fetch more of it.`,
    );
  if (later.length >= limits.versions)
    throw new UserError(
      `The range has ${later.length} commits, and the limit is ${limits.versions - 1}. Narrow it.`,
    );
  return [...(await listed('--max-count=1', start)), ...later];
}

async function acceptedIn(
  versions: readonly Version[],
  configFile: string,
  root: string,
): Promise<Acceptance[][]> {
  if (!isInside(configFile, root)) return [];
  const path = shownPath(configFile, root);
  const range = `${versions[0]!.name}..${versions.at(-1)!.name}`;
  const touching = await readGit(['rev-list', '--first-parent', range, '--', `:(literal)${path}`], root);
  const entriesAt = (index: number): Promise<Acceptance[]> =>
    readGit(['cat-file', 'blob', `${versions[index]!.name}:${path}`], root).then(acceptancesIn, () => []);
  const added: Acceptance[][] = [];
  for (const [index, { name }] of versions.entries())
    if (touching.includes(name)) added.push(addedSince(await entriesAt(index - 1), await entriesAt(index)));
  return added;
}

/** `files` are the suites and what they load. */
export async function commitTimeline(
  range: string,
  { gate, configFile }: Options,
  files: readonly string[],
): Promise<Timeline> {
  const root = await repositoryRoot(process.cwd()).catch(() => {
    throw new UserError(
      'git finds no repository here, so there are no commits. For published versions, pass --versions.',
    );
  });
  const notes: string[] = [];
  const versions = await versionsIn(range, root, notes);
  const installs = new SharedInstalls(root);
  return {
    versions,
    notes,
    accepted: await acceptedIn(versions, configFile, root),
    lacksSuites: false,
    async prepare(version) {
      const { name, label } = versions[version]!;
      const tree = await openCommit(
        { ref: label, hash: name, root },
        { preparation: gate.prepare, files, note: () => undefined },
      );
      try {
        let isPlain = true;
        for (const step of tree.steps) {
          const isShared = step.installs
            ? await installs.install(tree, step)
            : await tree.prepare([step]).then(() => false);
          isPlain &&= isShared;
        }
        return { tree, isPlain };
      } catch (error) {
        tree.remove();
        throw error;
      }
    },
    changedFiles: (from, to) =>
      readGit(['diff-tree', '-r', '-z', '--name-only', versions[from]!.name, versions[to]!.name], root).then(
        nulSeparated,
        () => undefined,
      ),
    remove: () => installs.remove(),
  };
}
