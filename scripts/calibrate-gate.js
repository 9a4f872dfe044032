// Measures how often `gate` and `compare` fail on this machine, with and without real extra work: first on a
// quiet machine, then with a busy process on another core. Linux, two cores or more; takes about 40 minutes.
// Arguments, if any, narrow it: `gate` or `compare`, and `idle` or `busy`.
import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from './stamp.js';

const trialsByExtraWork = { gate: { 0: 40, 10: 20 }, compare: { 0: 20, 10: 10, 30: 10 } };

const suite = (extraPercent) => `
import { RbTreeMap } from ${JSON.stringify(pathToFileURL(join(root, 'dist/containers/index.js')).href)};

const finding = (MapClass) => ({ size, ints }) => {
  const map = new MapClass(ints.map((key) => [key, 1]));
  const queries = [...ints, ...ints.slice(0, (size * ${extraPercent}) / 100)];
  const run = () => {
    let sum = 0;
    for (let i = 0; i < queries.length; i++) sum += map.get(queries[i]);
    return sum;
  };
  return { ops: size, run };
};

export default { id: 'lookup', sizes: [500, 1000, 2000], series: { hash: finding(Map), tree: finding(RbTreeMap) } };
`;

const scratch = mkdtempSync(join(tmpdir(), 'pbds-bench-calibration-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
for (const name of ['base', '0', '10', '30']) {
  mkdirSync(join(scratch, name));
  writeFileSync(join(scratch, name, 'suite.mjs'), suite(name === 'base' ? 0 : Number(name)));
}

function cli(folder, ...args) {
  const start = performance.now();
  const command = [join(root, 'dist/src/cli/main.js'), ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, {
    cwd: join(scratch, folder),
    encoding: 'utf8',
  });
  if (status !== 0 && status !== 1) throw new Error(stderr);
  return { status, stdout, seconds: (performance.now() - start) / 1000 };
}

const trials = {
  gate: (extra) => cli(extra, 'gate', '--base', '../base', '--suite', 'suite.mjs', '--format', 'json'),
  compare(extra) {
    for (const folder of ['base', extra]) cli(folder, 'run', '--suite', 'suite.mjs');
    return cli(extra, 'compare', '../base/results', 'results', '--format', 'json');
  },
};

/** Of two alternatives, one is left out only if the other alone is asked for. */
const isWanted = (word, other) => process.argv.includes(word) || !process.argv.includes(other);

function calibrate(machine) {
  if (!isWanted(machine, machine === 'idle' ? 'busy' : 'idle')) return;
  for (const [command, counts] of Object.entries(trialsByExtraWork)) {
    if (!isWanted(command, command === 'gate' ? 'compare' : 'gate')) continue;
    for (const [extra, count] of Object.entries(counts)) {
      const outcomes = Array.from({ length: count }, () => trials[command](extra));
      const failed = outcomes.filter(({ status }) => status === 1).length;
      const verdicts = outcomes.flatMap(({ stdout }) =>
        JSON.parse(stdout).changes.map(({ verdict }) => verdict),
      );
      const unsure = verdicts.filter((verdict) => verdict === 'unsure').length;
      const seconds = outcomes.map((outcome) => outcome.seconds).sort((a, b) => a - b);
      const time =
        command === 'gate' ? `${seconds[count >> 1].toFixed(1)}, ${seconds.at(-1).toFixed(1)}` : '';
      console.log(
        `| ${command} | ${machine} | ${extra}% | ${failed} of ${count} | ${unsure} of ${verdicts.length} | ${time} |`,
      );
    }
  }
}

console.log(
  '| command | other core | extra work | runs that failed | series unsure | seconds: median, most |',
);
console.log('| --- | --- | --- | --- | --- | --- |');
calibrate('idle');

// It works the memory too, and ends by itself if this process dies.
const churn = `const parent = process.ppid, block = new Int32Array(1 << 23);
  for (let at = 1; process.ppid === parent; ) for (let i = 0; i < 1e7; i++) block[(at = Math.imul(at, 1664525) + 1) >>> 9]++;`;
const busy = spawn('taskset', ['--cpu-list', '0', process.execPath, '--eval', churn], { stdio: 'ignore' });
try {
  calibrate('busy');
  // The event loop has to turn before an early end would show.
  await new Promise((resolve) => setTimeout(resolve, 100));
  if (busy.exitCode !== null) throw new Error('The busy process ended early, so the "busy" rows are void.');
} finally {
  busy.kill();
}
