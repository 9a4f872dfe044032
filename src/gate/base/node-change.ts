import { join, relative } from 'node:path';
import { nodeVersionFiles, nodeVersionIn } from '../../project/node-version.js';
import { ancestorsOf, shownPath } from '../../system/paths.js';
import type { SeriesFacts } from '../../verdict/facts.js';
import type { BaseTree } from './base-tree.js';

/** Both sides run on the same Node, so a change of the project's Node version is reported as not measured. */
export function nodeChanges({ root, workingRoot, folder }: BaseTree): SeriesFacts[] {
  return ancestorsOf(folder, root).flatMap((before) =>
    nodeVersionFiles.flatMap((name): SeriesFacts[] => {
      const now = join(workingRoot, relative(root, before));
      const [from = 'none', to = 'none'] = [before, now].map((place) => nodeVersionIn(place, name));
      const obstacle = { kind: 'other-node', from, to, used: process.versions.node } as const;
      return from === to
        ? []
        : [
            {
              test: shownPath(join(now, name)),
              series: "(Node's version)",
              isWhole: true,
              timing: { kind: 'obstructed', obstacle },
            },
          ];
    }),
  );
}
