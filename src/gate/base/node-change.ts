import { join, relative } from 'node:path';
import { nodeVersionFiles, nodeVersionIn } from '../../project/node-version.js';
import type { SeriesFailure } from '../../results/comparison.js';
import { ancestorsOf, shownPath } from '../../system/paths.js';
import type { BaseTree } from './base-tree.js';

/** Both sides run on one Node, so a change that moves the project to another is not measured. */
export function nodeChanges({ root, workingRoot, folder }: BaseTree): SeriesFailure[] {
  return ancestorsOf(folder, root).flatMap((before) =>
    nodeVersionFiles.flatMap((name) => {
      const now = join(workingRoot, relative(root, before));
      const [from = 'none', to = 'none'] = [before, now].map((place) => nodeVersionIn(place, name));
      const cause = `it goes from ${from} to ${to}, and both sides ran on ${process.versions.node}`;
      return from === to ? [] : [{ test: shownPath(join(now, name)), series: "(Node's version)", cause }];
    }),
  );
}
