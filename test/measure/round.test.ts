import { describe, expect, it } from 'vitest';
import { tooQuick } from '../../src/measure/process-warnings.js';
import { SeriesRecord } from '../../src/measure/series-record.js';
import { checksumFaults } from '../../src/stats/checksums.js';
import { mean } from '../../src/stats/estimate.js';
import { fakeHost, measureRound, participant, settings } from '../support/fake-host.js';

const sizes = [10, 20, 30];
const trio = () => ['a', 'b', 'c'].map((name) => participant(name, sizes));
const turnsOf = ({ log }, series, size) =>
  log.filter((turn) => turn.series === series && turn.size === size).length;

describe('a round', () => {
  it('keeps all series alive and pinned, runs one at a time, and stops them all', async () => {
    const host = fakeHost(() => ({}));
    await measureRound(trio(), settings, host);
    expect(host.log).toHaveLength(3 * 3 * settings.passes);
    expect(host.log.every(({ pinned, alive }) => pinned && alive === 3)).toBe(true);
    expect(host).toMatchObject({ launched: 3, alive: 0, overlaps: 0 });
  });

  it.each([
    ['twins that allocate', true, { kind: 'bun' }, [[3, 0]]],
    ['twins that do not', false, { kind: 'bun' }, []],
    ['no twins', true, undefined, []],
  ])(
    'readies memory before its turns only for twins that allocate: %s',
    async (_, allocates, program, calls) => {
      const [host, [a, b, c], seen] = [fakeHost(() => ({ allocates })), trio(), []];
      host.readyMemory = async (count) => void seen.push([count, host.log.length]);
      await measureRound([a, b, { ...c, program }], settings, host);
      expect(seen).toEqual(calls);
    },
  );

  it('gives every series a turn at one size before it moves on, in an order that follows the seed', async () => {
    const logs = await Promise.all(
      [1, 1, 2].map(async (seed) => {
        const host = fakeHost(() => ({}), seed);
        await measureRound(trio(), settings, host);
        return host.log;
      }),
    );
    const groups = Array.from({ length: 12 }, (_, i) => logs[0].slice(3 * i, 3 * i + 3));
    for (const group of groups) {
      expect(group.map(({ series }) => series).sort()).toEqual(['a', 'b', 'c']);
      expect(new Set(group.map(({ size }) => size)).size).toBe(1);
    }
    expect(new Set(groups.map(([first]) => first.series)).size).toBe(3);
    expect(logs[1]).toEqual(logs[0]);
    expect(logs[2]).not.toEqual(logs[0]);
  });

  it('shares a machine that slows to a third among the series', async () => {
    const host = fakeHost(() => ({ slice: (size, clock) => 0.1 + (clock - 150) / 900 }));
    const outcomes = await measureRound(trio(), { ...settings, passes: 20 }, host);
    const means = outcomes.map(({ cells }) => mean(cells.map(({ time }) => time)));
    expect(Math.max(...means) / Math.min(...means)).toBeLessThan(1.01);
  });

  it('gives each process another history of allocation', async () => {
    const host = fakeHost(() => ({}));
    for (let round = 0; round < 2; round++) await measureRound(trio(), settings, host);
    expect(new Set(host.variations.filter((one) => one >= 0 && one < 1)).size).toBe(6);
  });

  it('times the control at every size', async () => {
    const control = { ...participant('control', [1]), isControl: true };
    const host = fakeHost(() => ({}));
    await measureRound([...trio(), control], settings, host);
    expect(turnsOf(host, 'control', 1)).toBe(sizes.length * settings.passes);
  });

  it('finishes the others when one series fails', async () => {
    const slice = (size) => (size === 20 ? [].boom() : 1);
    const host = fakeHost(({ series }) => (series === 'b' ? { slice } : {}));
    const outcomes = await measureRound(trio(), settings, host);
    expect(outcomes.map(({ fault }) => fault)).toEqual([
      undefined,
      { kind: 'broken', size: 20, cause: expect.stringContaining('boom') },
      undefined,
    ]);
    expect([turnsOf(host, 'c', 20), host.alive]).toEqual([settings.passes, 0]);
  });

  it('stops a series at the size that passes the time limit, and gives long calls fewer passes', async () => {
    const host = fakeHost(() => ({
      prepare: (size) => ({ elapsedMs: size * 40 }),
      slice: (size) => (size === 20 ? 800 : 1),
      more: (size) => (size === 20 ? { calls: 1 } : {}),
    }));
    const [{ cells, fault }] = await measureRound(
      [participant('a', sizes)],
      { ...settings, stopAfterSeconds: 1 },
      host,
    );
    expect(cells.map(({ size }) => [size, turnsOf(host, 'a', size)])).toEqual([
      [10, 4],
      [20, 2],
    ]);
    expect(fault).toEqual({ kind: 'stopped', size: 30, cause: 'it passed the time limit of 1 s' });
  });
});

describe('a series record', () => {
  const cell = (size, checksum) => ({ size, checksum, ops: size, time: 5 });
  const recordOf = (name, ...rounds) => {
    const record = new SeriesRecord(participant(name, sizes));
    for (const round of rounds) record.add({ warnings: [], ...round });
    return record;
  };

  it('blames the series that disagrees with most, even if it is the first', () => {
    const all = ['1', '2', '2'].map((checksum, i) => ({ series: `s${i}`, cells: [cell(10, checksum)] }));
    expect(checksumFaults(all).map((fault) => fault?.cause)).toEqual([
      expect.stringContaining('is 1, but that of s1 is 2'),
      undefined,
      undefined,
    ]);
  });

  it('fails when processes disagree', () => {
    const [fault] = checksumFaults([{ series: 'a', cells: [cell(10, '1'), cell(10, '2')] }]);
    expect(fault.cause).toContain('one process to the next');
  });

  it('drops a size that a later round did not reach', () => {
    const record = recordOf(
      'a',
      { cells: [cell(10, '1'), cell(20, '1')] },
      { cells: [cell(10, '1')], fault: { kind: 'stopped', size: 20 } },
    );
    expect([[...record.cells.keys()], record.participant.sizes]).toEqual([[10], [10]]);
  });

  it('takes rounds that began before another one stopped or failed', () => {
    const whole = { cells: sizes.map((size) => cell(size, '1')) };
    const stoppedAt = (size) => ({
      cells: whole.cells.filter((one) => one.size < size),
      fault: { kind: 'stopped', size },
    });
    const record = recordOf('a', stoppedAt(20), whole, stoppedAt(30));
    expect([[...record.cells.keys()], record.cells.get(10).length, record.fault.size]).toEqual([[10], 3, 20]);
    expect(recordOf('a', { cells: [], fault: { kind: 'broken' } }, whole)).toMatchObject({
      fault: { kind: 'broken' },
      cells: { size: 0 },
    });
  });

  it.each([
    [1000, 0.01, false, true],
    [1, 0.9, false, true],
    [1000, 0.01, true, false],
    [1000, 0.4, false, false],
  ])('with %d ops of %d ns, scaled %s, is suspect: %s', (ops, ns, scaled, isSuspect) => {
    expect(tooQuick(ns, ops, scaled).length > 0).toBe(isSuspect);
  });
});
