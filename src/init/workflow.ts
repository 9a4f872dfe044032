import { stringify } from 'yaml';
import type { PackageManager } from '../project/package-manager.js';
import { mixedManagersEnv } from '../project/preparation.js';

/** How each manager runs an installed package's command, and never one of that name from a registry. */
export const runners: Record<PackageManager['name'], string> = {
  npm: 'npx --no',
  pnpm: 'pnpm exec',
  yarn: 'yarn',
  bun: 'bun run',
};

export interface WorkflowStep {
  command: string;
  /** From the repository's root; empty for the root itself. */
  folder: string;
}

export interface WorkflowNeeds {
  /** The first runs the gate. */
  managers: readonly PackageManager['name'][];
  /** The commands that install those. */
  installers: readonly string[];
  /** The file that names the project's version of Node. Without one, this process's major version is taken. */
  nodeVersionFile: string | undefined;
  /** Installs and builds the project. */
  preparation: readonly WorkflowStep[];
  folder: string;
  hasSubmodules: boolean;
  hasLfs: boolean;
}

/** A GitHub Actions workflow that gates each pull request, and each entry of a merge queue. */
export function workflowText({
  managers,
  installers,
  nodeVersionFile,
  preparation,
  folder,
  hasSubmodules,
  hasLfs,
}: WorkflowNeeds): string {
  const tools = [...new Set(installers)].map((run) => ({ run }));
  const base = "${{ github.event.merge_group.base_sha || 'HEAD~1' }}";
  const commands = [
    ...preparation,
    { command: `${runners[managers[0]!]} pbds-bench gate --base ${base}`, folder },
  ];
  const checkout = {
    // A submodule is cloned as deep as its parent, and the base needs an older commit of it.
    'fetch-depth': hasSubmodules ? 0 : "${{ github.event_name == 'merge_group' && '0' || '2' }}",
    ...(hasSubmodules && { submodules: 'recursive' }),
    ...(hasLfs && { lfs: true }),
  };
  const steps = [
    { uses: 'actions/checkout@v7', with: checkout },
    {
      uses: 'actions/setup-node@v7',
      with: nodeVersionFile
        ? { 'node-version-file': nodeVersionFile }
        : { 'node-version': Number.parseInt(process.versions.node) },
    },
    ...tools,
    ...commands.map((step) => ({
      run: step.command,
      ...(step.folder && { 'working-directory': step.folder }),
    })),
  ];
  const workflow = {
    name: 'Speed',
    on: ['pull_request', 'merge_group'],
    permissions: { contents: 'read' },
    jobs: {
      gate: {
        'runs-on': 'ubuntu-latest',
        ...(new Set(managers).size > 1 && { env: mixedManagersEnv }),
        steps,
      },
    },
  };
  return `# A pull request is checked out as a merge commit, so HEAD~1 is its base branch.\n${stringify(workflow, { lineWidth: 0 })}`;
}
