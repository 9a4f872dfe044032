// The measuring stage of a gate. Its facts can be read at any moment, so a gate that ends early is judged like any other.
import { settingsFor, type PlannedTest } from '../config/plan.js';
import { participantsOf, type Session } from '../measure/session.js';
import type { Progress } from '../results/listeners.js';
import { isOf, type SeriesName } from '../results/series-name.js';
import type { SeriesFacts } from '../verdict/facts.js';
import type { Sides } from './base/sides.js';
import { allFilesOf } from './child-files.js';
import { measureGrowth } from './declared-growth.js';
import { measureKept } from './leaks.js';
import type { Pair } from './pair.js';
import { scheduleOf } from './pairs.js';
import { Scheduler } from './schedule.js';
import type { Selection } from './select.js';

export interface MeasuringTerms {
  progress: Progress;
  /** The time at which the budget ends, on the host's clock. */
  deadline: number | undefined;
  /** Is called for each series as soon as its time has a verdict. */
  onDecided: (facts: SeriesFacts) => void;
}

export class Measurements {
  private readonly found = new Map<SeriesFacts, Pick<SeriesFacts, 'growth' | 'leak'>>();

  constructor(
    private readonly planned: readonly SeriesFacts[],
    private readonly selection: Selection,
  ) {}

  get facts(): SeriesFacts[] {
    return this.planned.map((facts) => this.factsOf(facts));
  }

  async measure(
    plan: readonly PlannedTest[],
    sides: Sides,
    session: Session,
    terms: MeasuringTerms,
  ): Promise<void> {
    const { progress, deadline, onDecided } = terms;
    const { pairs } = this.selection;
    const scheduler = new Scheduler(pairs, {
      ...scheduleOf(session),
      deadline,
      onProgress: (done) => progress.update(Math.min(done / pairs.length, 0.999), 'measuring'),
      onDecided: (pair) => onDecided(this.factsOf(this.plannedFor(pair))),
    });
    await scheduler.measureOwed();
    const base = await allFilesOf(pairs, 'base', session);
    await sides.verify({ base, current: await allFilesOf(pairs, 'current', session) });
    await this.measureGrowths(plan, session);
    const leaking = pairs.filter((pair) => this.plannedFor(pair).leak && pair.timing.sizes.length > 0);
    if (leaking.length > 0) progress.update(0.999, 'kept bytes');
    await measureKept(leaking, session, (pair, found) => this.add(pair, { leak: { found } }));
    await scheduler.measureExtra();
  }

  private async measureGrowths(plan: readonly PlannedTest[], session: Session): Promise<void> {
    for (const test of plan) {
      const { id, growth: declared } = test;
      if (declared === undefined) continue;
      for (const series of test.series) {
        const name = { test: id, series: series.name };
        const participant = participantsOf(test, session)(series);
        const settings = settingsFor(test, session.options);
        const found = await measureGrowth(participant, this.pairOf(name)?.timing, session.jobs, settings);
        this.add(name, { growth: { declared, found } });
      }
    }
  }

  private add(name: SeriesName, more: Pick<SeriesFacts, 'growth' | 'leak'>): void {
    const planned = this.plannedFor(name);
    this.found.set(planned, { ...this.found.get(planned), ...more });
  }

  private plannedFor(name: SeriesName): SeriesFacts {
    return this.planned.find(isOf(name))!;
  }

  private pairOf(name: SeriesName): Pair | undefined {
    return this.selection.pairs.find(isOf(name));
  }

  private factsOf(planned: SeriesFacts): SeriesFacts {
    const facts = { ...planned, ...this.found.get(planned) };
    const pair = this.pairOf(planned);
    if (pair) return { ...facts, timing: pair.timing, difference: this.selection.differences.get(pair) };
    const isSkipped = this.selection.skipped.some(isOf(planned));
    return isSkipped ? { ...facts, timing: { kind: 'unaffected' }, leak: undefined } : facts;
  }
}
