// Cold imports: their time against hyperfine's, and the gate on them. It needs hyperfine.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { TestResult } from '../../../src/index.js';
import { median } from '../../../src/system/median.js';
import { cli, installNode, printHead, printRow, scratch } from '../trial.js';
import { countFailures, majors, writeSide } from './two-versions.js';

/** A library of that many like modules, each of which fills a table as it loads. */
function library(count: number): Record<string, string> {
  const names = Array.from({ length: count }, (_, index) => `part${index}.mjs`);
  const part = (index: number): string =>
    Array.from(
      { length: 40 },
      (_, at) => `export function f${at}(x) { return (x * ${index} + ${at}) | 0; }`,
    ).join('\n') +
    '\nexport const table = new Map(); for (let i = 0; i < 4000; i++) table.set("key" + i, f1(i));';
  return {
    ...Object.fromEntries(names.map((name, index) => [name, part(index)])),
    'lib.mjs': names.map((name) => `import './${name}';`).join('\n'),
    'empty.mjs': '',
    'suite.mjs': "export default { id: 'start', cold: true, series: { import: () => import('./lib.mjs') } };",
  };
}

function jsonAt(path: string): unknown {
  return JSON.parse(readFileSync(join(scratch, path), 'utf8'));
}

export function checkColdTime(): void {
  writeSide('cold', library(50));
  printHead('Node', 'our ms', "hyperfine's ms, less a bare start", 'ratio');
  for (const major of majors) {
    const node = installNode(major);
    cli('cold', ['run', '--suite', 'suite.mjs', '--rounds', '20'], { node });
    const ours =
      median((jsonAt('cold/results/start.json') as TestResult).series[0]!.points[0]!.samples) / 1e6;
    const commands = ['lib.mjs', 'empty.mjs'].map((file) => `'${node}' ${file}`);
    execFileSync('hyperfine', ['-N', '-w', '3', '-r', '40', '--export-json', 'times.json', ...commands], {
      cwd: join(scratch, 'cold'),
      stdio: 'ignore',
    });
    const [whole, bare] = (jsonAt('cold/times.json') as { results: { median: number }[] }).results;
    const theirs = 1000 * (whole!.median - bare!.median);
    printRow(major, ours.toFixed(1), theirs.toFixed(1), (ours / theirs).toFixed(2));
  }
}

export function gateStartUp(): void {
  countFailures([
    { label: 'the same import', base: library(50), current: library(50), trials: 20 },
    { label: '20% more modules', base: library(50), current: library(60), trials: 20 },
  ]);
}
