// Schedules the rounds of one test: first the usual ones, then more while a point is uncertain, and last some for its
// unclear conclusions. The bytes that calls keep are measured in a round of their own.
import type { Settings } from '../config/options.js';
import { settingsFor, type PlannedTest } from '../config/plan.js';
import { isTimed } from '../kinds.js';
import type { TestResult } from '../results/format.js';
import { checksumFaults } from '../stats/checksums.js';
import { studySettings } from '../suite-settings.js';
import { builtFile } from '../system/package-info.js';
import { keptPerCall } from '../verdict/judge.js';
import { addExtraRound, hasUncertainPoint, type FindUndecided } from './extra-rounds.js';
import type { Round } from './jobs.js';
import { briefWatch, isWatched, watcherOf } from './kept/watch.js';
import type { Participant } from './participant.js';
import { SeriesRecord } from './series-record.js';
import { isLarge, participantsOf, type Session } from './session.js';
import { importsOf, sourceHashOf } from './sources.js';
import { resultOf, type Measured } from './test-result.js';

/** Rounds are added two at a time, since with seven rounds or more a single unusual process no longer moves a point. */
const [addedAtOnce, mostAdded] = [2, 4];
/** Each extra round may be the one that settles the conclusion, so only a few run at once. */
const mostExtraAtOnce = 4;
/** The average cost of both kinds of further rounds over the study, in whole rounds. */
const usualFurtherRounds = 2;

function controlParticipant(): Participant {
  const module = builtFile('src/worker/control.js');
  return {
    assignment: {
      module,
      settings: studySettings,
      test: 'control',
      series: 'control',
      kind: 'steady',
      tuning: studySettings.tuning,
      seed: 0,
      wordLines: '',
      distinctWords: [],
    },
    sizes: [1],
    isControl: true,
  };
}

function failWrongChecksums(records: readonly SeriesRecord[]): void {
  const faults = checksumFaults(
    records.map(({ participant, cells }) => ({
      ...participant.assignment,
      cells: [...cells.values()].flat(),
    })),
  );
  faults.forEach((fault, index) => fault && records[index]!.fail(fault));
}

/** A series that fails is recorded as failed, and the others go on. */
export class TestRounds {
  readonly settings: Settings;
  /** This is set once the whole rounds have ended, and is final once `isDone` is true. */
  result: TestResult | undefined;
  private readonly measured: Measured;
  private started = 0;
  private running = 0;
  private extraStarted = 0;
  private unwatched: SeriesRecord[] = [];
  private undecided: SeriesRecord[] = [];
  /** This becomes false once an extra round has failed. The conclusions then stay as the earlier rounds left them. */
  private takesExtra = true;

  constructor(
    readonly test: PlannedTest,
    private readonly session: Session,
    private readonly undecidedIn: FindUndecided,
  ) {
    this.settings = settingsFor(test, session.options);
    const participant = participantsOf(test, session);
    // Allocation hardly varies, so a few rounds are enough unless a verdict will rest on it.
    const { allocThreshold, settings } = session.options;
    const allocationRounds = allocThreshold === undefined ? Math.ceil(settings.rounds / 3) : Infinity;
    this.measured = {
      sourceHash: sourceHashOf(test),
      records: test.series.map(
        (series) =>
          new SeriesRecord(
            { ...participant(series), listsFiles: series.settings.home === 'project' },
            series.program ? 0 : allocationRounds,
          ),
      ),
      control: isTimed(test.kind) ? new SeriesRecord(controlParticipant()) : undefined,
      addedRounds: 0,
    };
  }

  get isDone(): boolean {
    return this.result !== undefined && this.running + this.extraLeft + this.unwatched.length === 0;
  }

  /** The participants of each round that is still to start, as far as can be told now. */
  get ahead(): Participant[][] {
    const [count, records] = this.result
      ? [Math.min(this.extraLeft, mostExtraAtOnce), this.undecided]
      : [this.wholeLeft + (this.started === 0 && this.mayGrow ? usualFurtherRounds : 0), this.live];
    return Array.from({ length: count }, () => records.map(({ participant }) => participant));
  }

  /** Returns the next round. With `hasIdleCpu`, that may be a round which a running one could still make unnecessary. */
  next(hasIdleCpu: boolean): Round | undefined {
    if (this.wholeLeft > 0) return this.wholeRound();
    if (this.unwatched.length > 0) return this.watchRound(this.unwatched.shift()!);
    return this.extraLeft > 0 && this.running < (hasIdleCpu ? mostExtraAtOnce : 1)
      ? this.extraRound()
      : undefined;
  }

  private get mayGrow(): boolean {
    const { tuning, sizes, kind } = this.test;
    return (
      this.session.options.mostExtraRounds > 0 &&
      tuning.firstRounds !== undefined &&
      !isLarge(sizes) &&
      isTimed(kind)
    );
  }

  private get live(): SeriesRecord[] {
    const { records, control } = this.measured;
    const live = records.filter(({ isLive }) => isLive);
    return live.length > 0 && control?.isLive ? [...live, control] : live;
  }

  private get wholeLeft(): number {
    return this.live.length === 0 ? 0 : this.settings.rounds + this.measured.addedRounds - this.started;
  }

  private get extraLeft(): number {
    return this.undecided.length === 0 ? 0 : this.session.options.mostExtraRounds - this.extraStarted;
  }

  private wholeRound(): Round {
    const { measured, settings } = this;
    this.started++;
    this.running++;
    return {
      settings,
      participants: () => this.live.map(({ participant }) => participant),
      end: (outcomes) => {
        for (const record of this.live) record.add(outcomes.get(record.participant.assignment)!);
        failWrongChecksums(measured.records);
        // The files are hashed at once, so that a later edit is not mistaken for the code that was measured.
        measured.imports ??= importsOf(measured.records.flatMap(({ files }) => files));
        if (--this.running === 0 && this.wholeLeft === 0) this.endWholeRounds();
      },
    };
  }

  private endWholeRounds(): void {
    const { test, session, measured } = this;
    const result = resultOf(test, session, measured);
    if (this.mayGrow && measured.addedRounds < mostAdded && hasUncertainPoint(result)) {
      measured.addedRounds += addedAtOnce;
    } else {
      this.result = result;
      this.unwatched = measured.records.filter(({ isLive, participant }) => isLive && isWatched(participant));
      this.updateUndecided();
    }
  }

  /** A round that measures kept bytes. A series that fails in it only lacks that figure. */
  private watchRound(record: SeriesRecord): Round {
    const watcher = watcherOf(record.participant, briefWatch(this.settings));
    const point = this.result!.series[this.measured.records.indexOf(record)]!.points.at(-1)!;
    this.running++;
    return {
      settings: this.settings,
      participants: () => [watcher],
      end: (outcomes) => {
        const { kept } = outcomes.get(watcher.assignment)!;
        point.retained = kept && keptPerCall(kept);
        this.running--;
      },
    };
  }

  private extraRound(): Round {
    const participants = this.undecided.map(({ participant }) => participant);
    this.extraStarted++;
    this.running++;
    return {
      settings: this.settings,
      participants: () => participants,
      end: (outcomes) => {
        this.running--;
        const byName = [...outcomes].map(([{ series }, outcome]) => [series, outcome] as const);
        this.takesExtra &&= addExtraRound(this.result!, byName);
        this.updateUndecided();
      },
    };
  }

  private updateUndecided(): void {
    const roundsLeft = this.session.options.mostExtraRounds - (this.result!.extraRounds?.length ?? 0);
    const names = this.takesExtra && roundsLeft > 0 ? this.undecidedIn(this.result!, roundsLeft) : [];
    this.undecided = this.measured.records.filter(({ participant }) =>
      names.includes(participant.assignment.series),
    );
  }
}
