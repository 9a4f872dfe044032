// What `--affected` saves over a public repository's last commits.
import type { Comparison } from '../../../src/index.js';
import { mean, sum } from '../../../src/stats/estimate.js';
import { cli, printHead, printRow, type Trial } from '../trial.js';
import { clone, git, picomatch } from './repositories.js';

const commitCount = 50;
/** The full gate runs on one commit in this many. */
const sampleStep = 25;

function gateCommit(commit: string, flag: string): Trial & Comparison {
  git('history-current', 'checkout', '--quiet', '--detach', commit);
  git('history-base', 'checkout', '--quiet', '--detach', `${commit}~`);
  const trial = cli('history-current', ['gate', '--base', '../history-base', flag, '--format', 'json']);
  return { ...trial, ...(JSON.parse(trial.stdout) as Comparison) };
}

export function gateHistory(): void {
  for (const side of ['base', 'current']) clone(picomatch, `history-${side}`);
  const commits = git('history-current', 'rev-list', '--first-parent', `-${commitCount}`, 'HEAD').split('\n');
  const full = commits
    .filter((_, index) => index % sampleStep === 12)
    .map((commit) => gateCommit(commit, '--no-affected'));
  const affected = commits.map((commit) => {
    const trial = gateCommit(commit, '--affected');
    const reasons = new Set(trial.changes.map(({ chosenFor }) => chosenFor));
    console.error(
      commit.slice(0, 7),
      `${trial.seconds.toFixed(1)} s`,
      trial.changes.length,
      trial.failed ? 'slower' : '',
      ...reasons,
    );
    return trial;
  });
  printHead(
    picomatch.name,
    'commits',
    'series measured',
    'series unaffected',
    'commits that failed',
    'seconds a commit',
  );
  const rows = {
    'the full gate': full,
    '`--affected`': affected,
    '`--affected`, where it measured nothing': affected.filter(({ changes }) => changes.length === 0),
  };
  for (const [label, trials] of Object.entries(rows)) {
    printRow(
      label,
      trials.length,
      sum(trials.map(({ changes }) => changes.length)),
      sum(trials.map(({ unaffected = [] }) => unaffected.length)),
      trials.filter(({ failed }) => failed).length,
      mean(trials.map(({ seconds }) => seconds)).toFixed(1),
    );
  }
}
