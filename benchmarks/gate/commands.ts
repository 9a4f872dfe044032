// How often `gate --command` fails beside a busy process, and how hyperfine does in the same time.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { median } from '../../src/system/median.js';
import { besideBusyProcesses } from './busy-processes.js';
import { cli, printHead, printRow, scratch, writeScratch } from './trial.js';

const trials = 20;
const commandMs = 200;
const command = 'node work.js';

function writeWork(folder: string, sorts: number): void {
  writeScratch(
    `${folder}/work.js`,
    `let state = 1;
for (let round = 0; round < ${Math.round(sorts)}; round++)
  Array.from({ length: 500 }, () => (state = (state * 48271) % 2147483647)).sort((a, b) => a - b);`,
  );
}

function usualMs(sorts: number): number {
  writeWork('base', sorts);
  const times = Array.from({ length: 7 }, () => {
    const start = performance.now();
    execFileSync('node', ['work.js'], { cwd: join(scratch, 'base') });
    return performance.now() - start;
  });
  return median(times);
}

/** Hyperfine gives no verdict, so a ratio of its means that is over the gate's threshold counts as a failure. */
function failsInHyperfine(seconds: number): boolean {
  const runs = String(Math.max(Math.round((1000 * seconds) / commandMs / 2), 2));
  const commands = ['base', 'current'].map((side) => `node ${side}/work.js`);
  execFileSync('hyperfine', ['-N', '--runs', runs, '--export-json', 'out.json', ...commands], {
    cwd: scratch,
    stdio: 'ignore',
  });
  const { results } = JSON.parse(readFileSync(join(scratch, 'out.json'), 'utf8')) as {
    results: { mean: number }[];
  };
  return results[1]!.mean / results[0]!.mean > 1.05;
}

export async function gateCommands(): Promise<void> {
  const hasHyperfine = spawnSync('hyperfine', ['--version']).status === 0;
  const fewMs = usualMs(500);
  const msPerSort = (usualMs(2500) - fewMs) / 2000;
  const sortsFor = (ms: number): number => 500 + (ms - fewMs) / msPerSort;
  writeWork('base', sortsFor(commandMs));
  printHead('change', 'gates that failed', 'seconds: median, most', 'hyperfine, in the same time');
  await besideBusyProcesses(1, () => {
    for (const percent of [10, 0]) {
      writeWork('current', sortsFor(commandMs * (1 + percent / 100)));
      const outcomes = Array.from({ length: trials }, (_, seed) => {
        const trial = cli('current', [
          'gate',
          '--base',
          '../base',
          '--command',
          command,
          '--seed',
          String(seed),
        ]);
        return { ...trial, failedThere: hasHyperfine && failsInHyperfine(trial.seconds) };
      });
      const seconds = outcomes.map((one) => one.seconds);
      printRow(
        percent > 0 ? `${percent}% more work` : 'none',
        `${outcomes.filter(({ failed }) => failed).length} of ${trials}`,
        `${median(seconds).toFixed(1)}, ${Math.max(...seconds).toFixed(1)}`,
        hasHyperfine
          ? `${outcomes.filter(({ failedThere }) => failedThere).length} of ${trials}`
          : 'not installed',
      );
    }
  });
}
