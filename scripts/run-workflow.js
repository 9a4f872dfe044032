// Runs the steps of the gate's workflow, as GitHub would, in a fresh clone of what git really holds.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';

/** Returns the result of the last step that ran. Actions are passed over, so the steps use the Node on the PATH. */
export function runWorkflow(repository, folder, env) {
  const clone = join(folder, 'clone');
  execFileSync('git', ['clone', '--quiet', '--depth', '2', `file://${repository}`, clone]);
  const { jobs } = parse(readFileSync(join(clone, '.github/workflows/pbds-bench.yml'), 'utf8'));
  const job = jobs.shard ?? jobs.gate;
  let result;
  for (const step of job.steps.filter(({ run }) => run)) {
    const script = step.run.replace(/\$\{\{ github.*?\}\}/, 'HEAD~1').replace(/ --shard .*?\/\d+/, '');
    const cwd = join(clone, step['working-directory'] ?? '');
    const variables = {
      ...env,
      ...job.env,
      CI: 'true',
      RUNNER_TEMP: folder,
      XDG_CACHE_HOME: join(folder, 'cache'),
    };
    result = {
      script,
      ...spawnSync('bash', ['-e', '-c', script], { cwd, env: variables, encoding: 'utf8' }),
    };
    if (result.status !== 0) break;
  }
  return result;
}
