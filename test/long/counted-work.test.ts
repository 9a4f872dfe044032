// Work that a call causes, and that a plain timer around it would miss. Each case spins for a known CPU time, or is
// many times the base's cost, so no verdict depends on the machine's speed.
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { brief, cli, jsonAt } from '../support/cli.js';
import { folderWith } from '../support/files.js';
import { gate } from '../support/repository.js';
import { runSuite } from '../support/suites.js';

const config = { warmupMs: 10, windowMs: 10, suites: ['suite.mjs'], gate: { timeLimit: 20 } };
const work =
  'const work = (count) => { let sum = 0; for (let i = 0; i < count; i++) sum = (sum * 31 + i) % 1009; return sum; };';
const suite =
  "import { task } from './lib.mjs'; export default { id: 't', series: { a: () => ({ run: task }) } };";

function gateOf(base, current, ...flags) {
  const files = Object.entries({ base, current }).flatMap(([side, task]) => [
    [`${side}/lib.mjs`, `${work} ${task}`],
    [`${side}/suite.mjs`, suite],
    [`${side}/bench.config.json`, config],
  ]);
  return gate(join(folderWith(Object.fromEntries(files)), 'current'), '--base', '../base', ...flags);
}

const finalizing = (count) => `const registry = new FinalizationRegistry(() => work(${count})); let calls = 0;
  export const task = () => { registry.register({}); if (++calls % 50 === 0) gc(); return work(1000); };`;

describe('a gate calls a task slower', () => {
  const plain = 'export const task = () => work(1000);';

  it.each([
    ['a promise', 'Promise.resolve().then(() => work(30000))'],
    [
      'a chain of ticks and promises',
      'process.nextTick(() => Promise.resolve().then(() => process.nextTick(work, 30000)))',
    ],
    ['an immediate', 'setImmediate(work, 30000)'],
  ])('that leaves more work to %s', async (_, deferring) => {
    const { status, verdicts, comparison } = await gateOf(
      plain,
      `export const task = () => (${deferring}, work(1000));`,
    );
    expect([status, verdicts, comparison.changes[0].calls.current > 0]).toEqual([1, { a: 'slower' }, true]);
  });

  it('whose finalizers became costly, and gives a ratio', async () => {
    const { status, comparison } = await gateOf(finalizing(0), finalizing(300_000));
    expect([status, comparison.changes[0].ranOut]).toEqual([1, undefined]);
  });
});

it('measures a suite that fakes the clock and the timers', async () => {
  const faking = `globalThis.performance.now = () => 0; globalThis.performance = { now: () => 0 };
    globalThis.setImmediate = globalThis.setTimeout = process.nextTick = () => {};
    ${work} export default { id: 't', series: { a: () => work(1000) } };`;
  const files = { 'suite.mjs': faking, 'bench.config.json': { ...brief, windowMs: 2, warmupMs: 2 } };
  const { folder, outcomes, results } = await runSuite(files);
  expect([outcomes, results[0].series[0].points[0].samples[0] > 0]).toEqual([{ 't/a': 'measured' }, true]);
  const { comparison } = await gate(folder, '--base', '.', '--suite', 'suite.mjs', '--time-limit', '1');
  expect(comparison).toMatchObject({ changes: [{ series: 'a' }], failures: [], uncompared: [] });
});

it.each([
  ['the array itself', 'shared', 'state'],
  ['a new object around it', '({ shared })', 'state.shared'],
  ['a number', '1', 'shared'],
])('gives each call a fresh set-up that refills one array and returns %s', async (_, state, array) => {
  const { outcomes } = await runSuite({
    'suite.mjs': `const shared = []; export default { id: 't', series: { a: () => ({
      setup: () => ((shared[0] = 'fresh'), ${state}),
      run(state) { if (${array}[0] !== 'fresh') throw new Error('used up'); ${array}[0] = 'used'; } }) } };`,
    'bench.config.json': { ...brief, sliceMs: 1, warmupMs: 5 },
  });
  expect(outcomes).toEqual({ 't/a': 'measured' });
});

it('counts the true bytes of a call that makes ten large arrays', async () => {
  const folder = folderWith({
    'suite.mjs': `export default { id: 't', series: { a: () => Array.from({ length: 10 }, () => new Array(12_000).fill(0)) } };`,
    'bench.config.json': { ...brief, warmupMs: 5 },
  });
  await cli(folder, 'run', '--suite', 'suite.mjs');
  const [bytes] = jsonAt(folder, 'results/t.json').series[0].points[0].allocated;
  expect(bytes / (10 * 12_000 * 8)).toBeCloseTo(1, 1);
});

it('fails a leak in WebAssembly memory, and counts kept bytes only with --leaks', async () => {
  const memory = 'const memory = new WebAssembly.Memory({ initial: 1 }); let calls = 0;';
  const [base, current] = [0, 1].map(
    (pages) =>
      `${memory} export const task = () => (++calls % 4096 === 0 && memory.grow(${pages}), work(100));`,
  );
  expect(
    (await gateOf(base, current, '--leaks', '--threshold', '1000')).comparison.changes[0],
  ).toHaveProperty('leak');
  expect((await gateOf(base, current, '--threshold', '1000')).comparison.changes[0]).not.toHaveProperty(
    'retained',
  );
});

it('fails a slower scan of a list that each call lengthens, since both sides make the same calls', async () => {
  const scanning = (steps) => `const list = []; export const task = () => {
    for (const item of list) work(${steps} + (item & 1)); list.push(list.length); };`;
  expect(await gateOf(scanning(20), scanning(32))).toMatchObject({ status: 1, verdicts: { a: 'slower' } });
});

it("gives a user's suite its whole warm-up under --quick, so that it ranks the same code as a full run", async () => {
  const folder = folderWith({
    'suite.mjs': `${work} export default { id: 't', series: { a: () => work(1000) } };`,
  });
  await cli(folder, 'run', '--suite', 'suite.mjs', '--quick');
  const [{ warmUpMs, points }] = jsonAt(folder, 'results/t.json').series;
  expect([points[0].samples.length, Math.min(...warmUpMs) >= 299]).toEqual([3, true]);
});
