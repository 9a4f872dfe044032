import { stringify } from 'yaml';
import type { PackageManager } from '../project/package-manager.js';

/** How each manager runs an installed package's command. */
export const runners: Record<PackageManager['name'], string> = {
  npm: 'npx',
  pnpm: 'pnpm exec',
  yarn: 'yarn',
  bun: 'bunx',
};

export interface WorkflowStep {
  command: string;
  /** From the repository's root; empty for the root itself. */
  folder: string;
}

/** A GitHub Actions workflow that gates each pull request. `preparation` installs and builds the project. */
export function workflowText(
  manager: PackageManager['name'],
  preparation: readonly WorkflowStep[],
  folder: string,
): string {
  const tools = { npm: [], pnpm: ['corepack'], yarn: ['corepack'], bun: ['bun'] }[manager].map((tool) => ({
    run: `npm install --global --force ${tool}${tool === 'corepack' ? ' && corepack enable' : ''}`,
  }));
  const commands = [...preparation, { command: `${runners[manager]} pbds-bench gate --base HEAD~1`, folder }];
  const steps = [
    { uses: 'actions/checkout@v7', with: { 'fetch-depth': 2 } },
    { uses: 'actions/setup-node@v7', with: { 'node-version': Number.parseInt(process.versions.node) } },
    ...tools,
    ...commands.map((step) => ({
      run: step.command,
      ...(step.folder && { 'working-directory': step.folder }),
    })),
  ];
  const workflow = {
    name: 'Speed',
    on: 'pull_request',
    permissions: { contents: 'read' },
    jobs: { gate: { 'runs-on': 'ubuntu-latest', steps } },
  };
  return `# A pull request is checked out as a merge commit, so HEAD~1 is its base branch.\n${stringify(workflow)}`;
}
