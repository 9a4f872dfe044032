// Which differences between the sides one traced process meets.
import { basename, join } from 'node:path';
import type { Loading, Trace } from '../protocol.js';
import { isInside, isInstalled, shownPath } from '../system/paths.js';
import { otherThan, type FilePairs, type Side } from './file-pairs.js';
import { liveCodeOf, type TracedScript } from './live-code.js';
import { everyExport } from './outline.js';
import type { Difference, Script } from './script.js';
import type { Unit } from './units.js';

/** How one side loads a series, and the modules that it then has. */
export interface Loaded {
  module: string;
  loading: Loading | undefined;
  files: ReadonlySet<string>;
}

export interface Reach {
  /** Why the series has to be measured, the most telling first. Each completes "it …". */
  reasons: string[];
  /** The changed functions that it runs or may call, at their places in the sources. */
  functions: { name: string; file: string; line: number }[];
  /** Whether any of its code differs, reached or not. */
  isNear: boolean;
  /** Whether the other side has code in these files that this one lacks, and that only its own trace can rule out. */
  lacksCode: boolean;
}

interface Compared {
  script: Script;
  traced: Trace['scripts'][number];
  differences: ReadonlyMap<Unit, Difference>;
}

function tracedScript(
  { script, traced, differences }: Compared,
  quoted: readonly string[],
  side: Side,
): Omit<TracedScript, 'holdsTasks'> {
  const outline = script.outline!;
  const units = [...outline.units.values()];
  // A function whose text was asked for may run as a copy, which no coverage shows.
  const copied = quoted.flatMap((text) => {
    const start = script.text.indexOf(text);
    return start < 0 ? [] : (outline.byEnd.get(start + text.length) ?? []);
  });
  const work = new Set([...traced.work.flatMap((range) => script.unitsAt(range)), ...copied]);
  // A new export matters only to code that names it, but an `export *` that is gone may have hidden another.
  const isExposed = (unit: Unit): boolean =>
    unit.kind === 'export' &&
    (differences.get(unit) !== 'alone' || (side === 'base' && unit.label.startsWith(everyExport)));
  return {
    outline,
    work,
    ran: new Set([outline.top, ...traced.setUp.flatMap((range) => script.unitsAt(range)), ...work]),
    exposed: units.filter(isExposed),
  };
}

class Meeting implements Reach {
  readonly reasons: string[] = [];
  readonly functions: Reach['functions'] = [];
  isNear = false;
  lacksCode = false;
  private readonly compared: Compared[] = [];

  constructor(
    private readonly pairs: FilePairs,
    private readonly side: Side,
    private readonly own: Loaded,
    private readonly other: Loaded,
  ) {}

  meetFiles({ scripts, reads }: Trace): void {
    const { pairs, side, own } = this;
    for (const traced of scripts) this.meetScript(traced);
    const scriptFiles = new Set(scripts.map(({ file }) => file));
    for (const file of own.files) {
      if (!scriptFiles.has(file)) this.meetWhole(file);
      const manifest = pairs.changedManifestOf(file, side);
      if (manifest) this.reasons.push(`loads files by ${this.shown(manifest)}, whose entry points changed`);
    }
    for (const [path, kind] of reads) {
      if (
        kind === 'module'
          ? own.files.has(path) || scriptFiles.has(path)
          : kind === 'size' && scriptFiles.has(path)
      )
        continue;
      if (!this.isGenerated(path) && !pairs.areAlike(path, this.twinOf(path), kind))
        this.reasons.push(`reads ${this.shown(path)}, which differs`);
    }
  }

  meetUnits({ quoted }: Trace): void {
    if (!this.isNear) return;
    const isForeign = this.pairs.tableOf(this.own.loading)?.isForeign === true;
    const compared = this.compared.filter(({ script }) => script.outline);
    const scripts = compared.map((one) => ({
      ...tracedScript(one, quoted, this.side),
      holdsTasks: isForeign && one.script.file === this.own.module,
    }));
    const { callable, named } = liveCodeOf(scripts);
    const [sure, possible] = [new Array<string>(), new Array<string>()];
    compared.forEach(({ script, differences }, index) => {
      for (const [unit, difference] of differences) {
        const hasRun = scripts[index]!.ran.has(unit);
        const isCode = unit.kind === 'function' || unit.kind === 'fields';
        // Code can ask whether a function is there, and not call it.
        if (!hasRun && !callable.has(unit) && !(named.has(unit) && (!isCode || difference === 'alone')))
          continue;
        const place = script.placeOf(unit);
        if (unit.kind === 'function') this.functions.push({ name: unit.label, ...place });
        (hasRun && isCode ? sure : possible).push(this.reasonFor(unit, difference, place, hasRun));
      }
    });
    this.reasons.unshift(...sure, ...possible);
  }

  private reasonFor(
    { kind, label }: Unit,
    difference: Difference,
    { file, line }: { file: string; line: number },
    hasRun: boolean,
  ): string {
    const fate = difference === 'changed' ? 'changed' : this.side === 'base' ? 'is gone' : 'is new';
    if (kind === 'top') return `loads ${this.shown(file)}, whose top-level code ${fate}`;
    const where = `(${this.shown(file)}${this.side === 'base' ? '' : `:${line}`})`;
    if (kind === 'fields') return `makes a ${label} ${where}, whose fields changed`;
    const verb = kind !== 'function' ? 'may use' : hasRun ? 'runs' : 'may call';
    return `${verb} ${label || 'a function'} ${where}, which ${fate}`;
  }

  private meetScript(traced: Trace['scripts'][number]): void {
    const { pairs, side, own, other } = this;
    const { file, length } = traced;
    const twinFile = this.twinOf(file);
    const [table, twinTable] = [pairs.tableOf(own.loading), pairs.tableOf(other.loading)];
    // What we generate to join modules follows from those modules. A plug-in's own module has a text in the table.
    if (this.isGenerated(file) && table?.modules[file] === undefined) return;
    const kind = (['modules', 'scripts'] as const).find(
      (name) => pairs.scriptOf(file, table?.[name][file] ?? file, side)?.text.length === length,
    );
    // Some loader of the user's made it, and we cannot tell what that makes of the other side's.
    if (kind === undefined) {
      this.meetWhole(file, pairs.changedSettingsOf(file, side));
      return;
    }
    const script = pairs.scriptOf(file, table?.[kind][file] ?? file, side)!;
    const twinText = twinTable?.[kind][twinFile];
    const isPaired = other.files.has(twinFile) || (!own.files.has(file) && twinText !== undefined);
    if (!isPaired && (side === 'base' || isInstalled(file))) {
      this.meetWhole(file);
      return;
    }
    const twin = isPaired ? pairs.scriptOf(twinFile, twinText ?? twinFile, otherThan(side)) : undefined;
    const differences = pairs.differences(script, twin);
    if (differences === undefined) return void this.reasons.push(`loads ${this.shown(file)}, which differs`);
    const theirs = twin && pairs.differences(twin, script);
    this.lacksCode ||= [...(theirs?.values() ?? [])].includes('alone');
    this.isNear ||= differences.size > 0 || this.lacksCode;
    this.compared.push({ script, traced, differences });
    for (const name of ['imports', 'requires'] as const) {
      for (const [specifier, target = ''] of Object.entries(table?.[name][file] ?? {})) {
        const twinTarget = twinTable?.[name][twinFile]?.[specifier];
        if (twinTarget !== undefined && own.files.has(target) && twinTarget !== this.twinOf(target))
          this.reasons.push(`imports '${specifier}', which means another file in the base`);
      }
    }
  }

  /** For a module whose parts cannot be told apart. */
  private meetWhole(file: string, changedSettings?: string): void {
    const twin = this.twinOf(file);
    if (!this.other.files.has(twin))
      this.reasons.push(`${this.side === 'base' ? 'no longer' : 'now'} loads ${this.shown(file)}`);
    else if (!this.pairs.areAlike(file, twin, 'content'))
      this.reasons.push(`loads ${this.shown(file)}, which differs`);
    else if (changedSettings)
      this.reasons.push(`is compiled by ${this.shown(changedSettings)}, which differs`);
  }

  private isGenerated(path: string): boolean {
    return this.own.loading !== undefined && isInside(path, this.own.loading.folder);
  }

  /** The sides may share an installed package. */
  private twinOf(path: string): string {
    if (this.isGenerated(path)) return join(this.other.loading?.folder ?? '', basename(path));
    const twin = this.pairs.twinOf(path, this.side);
    return !this.other.files.has(twin) && this.other.files.has(path) ? path : twin;
  }

  private shown(path: string): string {
    return shownPath(this.pairs.inWorkingTree(path, this.side));
  }
}

/** `trace` is of the side that `own` describes. */
export function reachOf(trace: Trace, side: Side, own: Loaded, other: Loaded, pairs: FilePairs): Reach {
  const meeting = new Meeting(pairs, side, own, other);
  meeting.meetFiles(trace);
  meeting.meetUnits(trace);
  const { reasons, functions, isNear, lacksCode } = meeting;
  return { reasons, functions, isNear, lacksCode };
}
