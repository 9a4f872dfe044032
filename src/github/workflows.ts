// The GitHub Actions workflows that `init` writes.
import { stringify } from 'yaml';
import type { PackageManager } from '../project/package-manager.js';
import { mixedManagersEnv } from '../project/preparation.js';
import { postComment } from './post-comment.js';

export interface WorkflowStep {
  command: string;
  /** The folder is relative to the repository's root, and is empty for the root itself. */
  folder: string;
}

export interface WorkflowNeeds {
  /** The command that runs pbds-bench, such as `npx --no`. */
  runner: string;
  managers: readonly PackageManager['name'][];
  /** The commands that install those package managers. */
  installers: readonly string[];
  /** The file that names the project's version of Node. Without one, this process's major version is taken. */
  nodeVersionFile: string | undefined;
  /** The steps that install and build the project. */
  preparation: readonly WorkflowStep[];
  folder: string;
  hasSubmodules: boolean;
  hasLfs: boolean;
  /** How many machines share the tests. */
  shards: number;
}

const gateName = 'Speed';
const results = '${{ runner.temp }}/pbds-bench';
const readOnly = { contents: 'read' };

function textOf(comment: string, workflow: object): string {
  return `# ${comment}\n${stringify(workflow, { lineWidth: 0, aliasDuplicateObjects: false })}`;
}

/** A job that sets the project up, runs one of our commands, and keeps what that writes. */
function jobOf(needs: WorkflowNeeds, depth: string | number, command: string, artifact: string): object {
  const { managers, installers, nodeVersionFile, preparation, folder, hasSubmodules, hasLfs } = needs;
  const commands = [
    ...preparation,
    { command: `${needs.runner} pbds-bench ${command} --out "$RUNNER_TEMP/pbds-bench"`, folder },
  ];
  const checkout = {
    // A submodule is cloned as deep as its parent, and the base needs an older commit of it.
    'fetch-depth': hasSubmodules ? 0 : depth,
    ...(hasSubmodules && { submodules: 'recursive' }),
    ...(hasLfs && { lfs: true }),
  };
  const steps = [
    { uses: 'actions/checkout@v7', with: checkout },
    {
      uses: 'actions/setup-node@v7',
      with: {
        ...(nodeVersionFile
          ? { 'node-version-file': nodeVersionFile }
          : { 'node-version': Number.parseInt(process.versions.node) }),
        // The action's own cache fails where no lock file is committed.
        'package-manager-cache': false,
      },
    },
    ...[...new Set(installers)].map((run) => ({ run })),
    ...commands.map((step) => ({
      run: step.command,
      ...(step.folder && { 'working-directory': step.folder }),
    })),
    {
      if: '${{ !cancelled() }}',
      uses: 'actions/upload-artifact@v7',
      with: { name: artifact, path: results, overwrite: true, 'if-no-files-found': 'ignore' },
    },
  ];
  return { 'runs-on': 'ubuntu-latest', ...(new Set(managers).size > 1 && { env: mixedManagersEnv }), steps };
}

/**
 * Returns one job with this name. With shards, it returns the shards' job, and a job with this name that passes only if
 * all shards do.
 */
function jobsOf(name: string, needs: WorkflowNeeds, depth: string | number, command: string): object {
  const { shards } = needs;
  if (shards === 1) return { [name]: jobOf(needs, depth, command, 'pbds-bench') };
  const matrix = { shard: Array.from({ length: shards }, (_, index) => index + 1) };
  return {
    shard: {
      strategy: { 'fail-fast': false, matrix },
      ...jobOf(
        needs,
        depth,
        `${command} --shard \${{ matrix.shard }}/${shards}`,
        'pbds-bench-${{ matrix.shard }}',
      ),
    },
    // GitHub counts a skipped job as passed, so this one must run even when a shard fails.
    [name]: {
      needs: 'shard',
      if: 'always()',
      'runs-on': 'ubuntu-latest',
      steps: [{ run: 'test "${{ needs.shard.result }}" = success' }],
    },
  };
}

function gateWorkflow(needs: WorkflowNeeds): string {
  const depth = "${{ github.event_name == 'merge_group' && '0' || '2' }}";
  return textOf('A pull request is checked out as a merge commit, so HEAD~1 is its base branch.', {
    name: gateName,
    on: ['pull_request', 'merge_group'],
    permissions: readOnly,
    jobs: jobsOf('gate', needs, depth, "gate --base ${{ github.event.merge_group.base_sha || 'HEAD~1' }}"),
  });
}

function commentWorkflow(): string {
  const run = 'github.event.workflow_run';
  const token = '${{ github.token }}';
  const script = postComment.toString().replace(/^( {4})+/gm, (indent) => indent.slice(indent.length / 2));
  const steps = [
    {
      uses: 'actions/download-artifact@v8',
      'continue-on-error': true,
      with: { pattern: 'pbds-bench*', path: results, 'run-id': `\${{ ${run}.id }}`, 'github-token': token },
    },
    {
      name: 'Comment',
      shell: 'node {0}',
      env: { GITHUB_TOKEN: token, RESULTS: results },
      run: `${script}\npostComment();\n`,
    },
  ];
  return textOf("This has a token that can write, so it must never check out or run a pull request's code.", {
    name: `${gateName} comment`,
    on: { workflow_run: { workflows: [gateName], types: ['completed'] } },
    permissions: { actions: 'read', 'pull-requests': 'write' },
    concurrency: `pbds-bench-\${{ ${run}.head_repository.full_name }}-\${{ ${run}.head_branch }}`,
    jobs: {
      comment: {
        if: `${run}.event == 'pull_request' && ${run}.conclusion != 'cancelled'`,
        'runs-on': 'ubuntu-latest',
        steps,
      },
    },
  });
}

function historyWorkflow(needs: WorkflowNeeds): string {
  return textOf(
    'Each week, this compares the default branch with its latest tag, so that small slowdowns cannot add up unseen.',
    {
      name: `${gateName} history`,
      on: { schedule: [{ cron: '23 4 * * 1' }], workflow_dispatch: {} },
      permissions: readOnly,
      jobs: jobsOf('history', needs, 0, 'history'),
    },
  );
}

/** Returns the text of each workflow, by its file name in .github/workflows. */
export function workflowsOf(needs: WorkflowNeeds): Record<string, string> {
  return {
    'pbds-bench.yml': gateWorkflow(needs),
    'pbds-bench-comment.yml': commentWorkflow(),
    'pbds-bench-history.yml': historyWorkflow(needs),
  };
}
