import { loadCorpus } from '../config/corpus.js';
import { Exclusion } from '../config/exclusion.js';
import { resolveOptions, type Options } from '../config/options.js';
import { makePlan, type Selection } from '../config/plan.js';
import { addedAcceptances } from '../gate/accept.js';
import { openBase, type BaseTree } from '../gate/base/base-tree.js';
import { Sides } from '../gate/base/sides.js';
import type { Scope } from '../gate/discover.js';
import { runPipeline, type Findings } from '../gate/pipeline.js';
import { repeatCommand } from '../gate/repeat-command.js';
import { inSession, type Session } from '../measure/session.js';
import { changeOf, comparisonOf } from '../report/comparison/publish.js';
import type { Ending } from '../report/comparison/reasons.js';
import type { Comparison } from '../results/comparison.js';
import type { Progress } from '../results/listeners.js';
import { titlesOf } from '../suite/titles.js';
import { withinTime } from '../system/deadline.js';
import { judge } from '../verdict/judge.js';
import type { GateOptions } from './options.js';
import { filesToInstallFor, loadTests, silence } from './planning.js';

/** The part of a budget that is reserved for releasing the base and writing the result. */
const endingShare = 0.04;

const notReady: Findings = {
  facts: [
    {
      test: 'every series',
      series: '(the sides were not ready)',
      isWhole: true,
      timing: { kind: 'unmeasured' },
    },
  ],
  notes: [],
};

/** Both sides of a gate, ready to be measured. */
export interface Prepared {
  scope: Scope;
  base: BaseTree;
  sides: Sides;
  session: Session;
  titles: Record<string, string>;
  notes: string[];
}

/** Prepares both sides, which is the first stage of a gate. They stay on disk until `use` has ended. */
export async function withSides<T>(
  baseName: string,
  { ids = [], all, shard }: Selection,
  given: Options,
  progress: Progress,
  use: (prepared: Prepared) => Promise<T>,
): Promise<T> {
  const corpus = loadCorpus(given.corpus, progress.note);
  const exclusion = new Exclusion(given);
  const { suites, catalog, notes, options } = await loadTests(given, ids, exclusion);
  notes.forEach(progress.note);
  const hasCommands = Object.keys(options.commands).length > 0;
  const hasOwnTests = options.suites.length > 0 || hasCommands;
  const selection = { ids, all: all === true || (ids.length === 0 && !hasOwnTests), shard };
  const users = suites.filter(({ settings }) => settings.home === 'project');
  const isAllBroken = !hasCommands && users.length > 0 && users.every(({ tests }) => tests.length === 0);
  const plan = isAllBroken ? [] : exclusion.from(makePlan(catalog, selection, options, corpus));
  const base = await openBase(baseName, {
    preparation: options.gate.prepare,
    files: filesToInstallFor(users, options),
    note: progress.note,
  });
  const sides = new Sides(base, options, progress.note);
  try {
    await base.prepare();
    await sides.load(suites, plan);
    const scope = { plan, catalog, ids, exclusion };
    return await inSession(plan, options, corpus, progress, (session) =>
      use({ scope, base, sides, session, titles: titlesOf(suites), notes: [...notes, ...base.notes] }),
    );
  } finally {
    sides.remove();
    base.remove();
  }
}

export async function gate(request: GateOptions): Promise<Comparison> {
  const {
    base: baseName,
    ids,
    all,
    shard,
    progress = silence,
    onProfile,
    onVerdict,
    onStart,
    ...overrides
  } = request;
  const options = resolveOptions(overrides);
  const { budget, failOnDead, expect } = options.gate;
  const rules = { strict: options.strict, failOnDead, expect };
  const workMs = budget && 1000 * budget * (1 - endingShare);
  const deadline = workMs && performance.now() + workMs;

  const publish = ({ facts, notes, ...rest }: Findings, ending?: Ending, prepared?: Prepared): Comparison => {
    const comparison = comparisonOf(judge(facts, rules), {
      kind: 'gate',
      base: prepared?.base.label ?? baseName,
      current: 'the working tree',
      titles: prepared?.titles ?? {},
      excluded: prepared?.scope.exclusion.names,
      notes: [...(prepared?.notes ?? []), ...notes],
      ...rest,
      ending,
    });
    return {
      ...comparison,
      repeat: repeatCommand(comparison, prepared?.base.lastingName ?? baseName, overrides),
    };
  };
  let soFar = (ending: Ending): Comparison => publish(notReady, ending);

  const work = (): Promise<Comparison> =>
    withSides(baseName, { ids, all, shard }, options, progress, async (opened) => {
      const { scope, base, sides, session, titles } = opened;
      const { accepted, notes } = addedAcceptances(session.options, base, scope.catalog);
      const prepared = { ...opened, notes: [...opened.notes, ...notes] };
      const findings = await runPipeline(scope, base, sides, session, {
        rules,
        accepted,
        progress,
        deadline,
        onProfile,
        onDecided: (facts) =>
          judge([facts], rules).changes.forEach((change) => onVerdict?.(changeOf(change, []), titles)),
        onStage(read) {
          soFar = (ending) => publish(read(), ending, prepared);
          onStart?.(() => soFar('stop'));
        },
      });
      return publish(findings, undefined, prepared);
    });
  return workMs === undefined ? work() : withinTime(workMs, work, () => soFar('budget'));
}
