// Which differences between the sides reach one traced process. Each does, unless it is shown not to. Both sides do the
// same until one meets a difference, so the working tree's trace stands for both.
import { basename, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Loading, Trace } from '../protocol.js';
import type { ChangedFunction } from '../results/comparison.js';
import { isInside, isInstalled, shownPath } from '../system/paths.js';
import type { FilePairs, Side } from './file-pairs.js';
import { callableBodies, type TracedScript } from './live-code.js';
import type { Body } from './outline.js';
import type { Script } from './script.js';
import { isStrippedLength } from './stripped-types.js';

/** How one side loads a series, and the modules that listing its suite's tests took. */
export interface Loaded {
  module: string;
  loading: Loading | undefined;
  listed: readonly string[];
}

type Traced = Trace['scripts'][number];

function bodiesThatRan(
  { outline, text, file }: Script,
  traced: Traced,
  quoted: readonly string[],
): Omit<TracedScript, 'holdsTasks'> {
  const { top, byEnd } = outline!;
  const endingAt = (end: number): Body[] => {
    if (!byEnd.has(end)) throw new Error(`V8 ran a function that ${shownPath(file)} does not seem to have`);
    return byEnd.get(end)!;
  };
  // A function whose text was asked for may run as a copy, which no coverage shows.
  const copied = quoted.flatMap((one) =>
    text.includes(one) ? (byEnd.get(text.indexOf(one) + one.length) ?? []) : [],
  );
  const work = new Set([...traced.work.flatMap(endingAt), ...copied]);
  return { outline: outline!, work, ran: new Set([top, ...traced.setUp.flatMap(endingAt), ...work]) };
}

export class Reach {
  /** Why the series has to be measured, the most telling first. Each completes "it …". */
  readonly reasons: string[] = [];
  /** The changed functions that it runs or may call, at their absolute places in the sources. */
  readonly functions: ChangedFunction[] = [];
  /** The files that it loaded or read, or that its scripts were built from; and those of them that count as a whole. */
  readonly seen = new Set<string>();
  readonly wholly = new Set<string>();
  /** It can read files unseen: by native code, or through a loader of the user's. */
  isBlind: boolean;
  private readonly compared: { script: Script; traced: Traced; changed: Body[] }[] = [];
  private readonly opaque: string[] = [];
  private readonly inBase: ReadonlySet<string>;

  private constructor(
    private readonly trace: Trace,
    private readonly sides: Record<Side, Loaded>,
    private readonly pairs: FilePairs,
  ) {
    this.isBlind = trace.isNative;
    this.inBase = new Set(sides.base.listed);
  }

  /** A cold series pays for all the text that it loads. */
  static async of(
    trace: Trace,
    sides: Record<Side, Loaded>,
    pairs: FilePairs,
    isCold: boolean,
  ): Promise<Reach> {
    const reach = new Reach(trace, sides, pairs);
    for (const traced of trace.scripts) {
      reach.meetScript(traced, isCold);
      await setImmediate();
    }
    await reach.meetFunctions();
    reach.meetFiles();
    reach.meetSettings();
    return reach;
  }

  /** Whether any of its code differs, reached or not. */
  get isNear(): boolean {
    return this.compared.some(({ changed }) => changed.length > 0);
  }

  private meetScript(traced: Traced, isCold: boolean): void {
    const { pairs, sides, trace } = this;
    const { file, length } = traced;
    const [table, twinTable] = [pairs.tableOf(sides.current.loading), pairs.tableOf(sides.base.loading)];
    // What we generate to join modules follows from those modules. A plug-in's own module has a text in the table.
    if (this.isGenerated(file) && table?.modules[file] === undefined) return;
    const textAs = (kind: 'modules' | 'scripts'): Script | undefined =>
      pairs.scriptOf(file, table?.[kind][file] ?? file, 'current');
    const kind = (['modules', 'scripts'] as const).find((name) => textAs(name)?.text.length === length);
    const script = kind ? textAs(kind) : pairs.strippedScriptOf(file, 'current');
    if (script === undefined || (!kind && !isStrippedLength(file, script.text, length))) {
      // Some loader of the user's made it, and we cannot tell what that makes of the other side's.
      this.opaque.push(file);
      this.isBlind = true;
      return;
    }
    const twinFile = this.twinOf(file);
    const twin = kind
      ? pairs.scriptOf(twinFile, twinTable?.[kind][twinFile] ?? twinFile, 'base')
      : pairs.strippedScriptOf(twinFile, 'base');
    const changed = script.changedBodies(twin);
    const isQuoted = (text: string): boolean => script.text.includes(text) && !twin?.text.includes(text);
    if (!isInstalled(file)) for (const source of script.sources) this.seen.add(source);
    if (changed === undefined || (script.text !== twin?.text && (isCold || trace.quoted.some(isQuoted))))
      this.reasons.push(`loads ${shownPath(file)}, which differs`);
    this.compared.push({ script, traced, changed: changed ?? [] });
  }

  private async meetFunctions(): Promise<void> {
    const { compared, opaque, pairs, sides, trace } = this;
    const first = compared.find(({ changed }) => changed.length > 0);
    if (first === undefined) return;
    const holdsTasks = (file: string): boolean =>
      file === sides.current.module && pairs.tableOf(sides.current.loading)?.isForeign === true;
    const scripts = new Map<Script, TracedScript>();
    for (const { script, traced } of compared) {
      if (script.outline === undefined) opaque.push(script.file);
      else
        scripts.set(script, {
          ...bodiesThatRan(script, traced, trace.quoted),
          holdsTasks: holdsTasks(script.file),
        });
      await setImmediate();
    }
    const callable = callableBodies([...scripts.values()]);
    const [runs, loads, mayCall] = [new Array<string>(), new Array<string>(), new Array<string>()];
    for (const { script, changed } of compared) {
      for (const body of changed) {
        const hasRun = scripts.get(script)!.ran.has(body);
        if (!hasRun && !callable.has(body)) continue;
        const { file, line } = script.originOf(body);
        const what = `${body.label || 'a function'} (${shownPath(file)}:${line + 1}), which changed`;
        if (body.maker === undefined)
          loads.push(`loads ${shownPath(script.file)}, whose top-level code changed`);
        else (hasRun ? runs : mayCall).push(`${hasRun ? 'runs' : 'may call'} ${what}`);
        this.functions.push({ name: body.label, file, line: line + 1 });
      }
    }
    const unknown = opaque.map(
      (file) => `loads ${shownPath(file)}, which may call any function of ${shownPath(first.script.file)}`,
    );
    this.reasons.unshift(...[runs, loads, mayCall, unknown].flatMap((reasons) => reasons.slice(0, 1)));
  }

  private meetFiles(): void {
    const { pairs, trace } = this;
    const scripts = new Set(this.compared.map(({ script }) => script.file));
    const asLoaded = trace.files.map((file): Trace['reads'][number] => [file, 'module']);
    for (const [path, kind] of [...asLoaded, ...trace.reads]) {
      if (kind === 'module' || kind === 'content') this.seen.add(path);
      if (this.isGenerated(path) || (scripts.has(path) && (kind === 'module' || kind === 'size'))) continue;
      if (pairs.areAlike(path, this.twinOf(path), kind)) continue;
      if (kind === 'module') this.wholly.add(path);
      this.reasons.push(`${kind === 'module' ? 'loads' : 'reads'} ${shownPath(path)}, which differs`);
    }
    if (trace.started) this.reasons.push(`starts ${trace.started}, whose code cannot be followed`);
  }

  /** The same files may be found, or be run, in another way. */
  private meetSettings(): void {
    const { pairs, sides, trace, reasons } = this;
    for (const manifest of new Set(trace.files.flatMap((file) => pairs.changedManifestOf(file) ?? [])))
      reasons.push(`loads files by ${shownPath(manifest)}, whose entry points changed`);
    const expected = new Set(sides.current.listed.flatMap((file) => [file, this.twinOf(file)]));
    const other = sides.base.listed.find((file) => !expected.has(file));
    if (other !== undefined) reasons.push(`no longer loads ${shownPath(pairs.twinOf(other, 'base'))}`);
    const settingsOf = (side: Side): string => {
      const { loading } = sides[side];
      const { vitest, isCommonJs } = pairs.tableOf(loading) ?? {};
      const root = JSON.stringify(pairs.projects[side]).slice(1, -1);
      return JSON.stringify([vitest, isCommonJs, loading?.nodeArgs]).replaceAll(root, '');
    };
    if (settingsOf('base') !== settingsOf('current'))
      reasons.push("is loaded under other settings, such as vitest's define or env");
  }

  private isGenerated(path: string): boolean {
    const { loading } = this.sides.current;
    return loading !== undefined && isInside(path, loading.folder);
  }

  /** The sides may share an installed package. */
  private twinOf(path: string): string {
    const { base } = this.sides;
    if (this.isGenerated(path)) return join(base.loading?.folder ?? '', basename(path));
    return this.inBase.has(path) ? path : this.pairs.twinOf(path, 'current');
  }
}
