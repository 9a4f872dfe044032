// One version of one script, as V8 was given it.
import { getLineInfo } from 'acorn';
import type { RanRange } from '../protocol.js';
import { originIn, sourceMapOf, type LocatedMap } from '../system/source-maps.js';
import { outlineOf, type Outline } from './outline.js';
import type { Unit } from './units.js';

/** How a unit differs from the other side. */
export type Difference = 'changed' | 'alone';

export class Script {
  private parsed: { outline: Outline | undefined } | undefined;
  private mapped: { map: LocatedMap | undefined } | undefined;

  /** `root` is its side's folder, which generated code may spell out. */
  constructor(
    readonly file: string,
    readonly text: string,
    private readonly root: string,
  ) {}

  get outline(): Outline | undefined {
    return (this.parsed ??= { outline: outlineOf(this.text, this.file) }).outline;
  }

  /** Where a unit is in the sources. Lines count from 1. */
  placeOf({ start }: Unit): { file: string; line: number } {
    const { line, column } = getLineInfo(this.text, start);
    const { map } = (this.mapped ??= { map: sourceMapOf(this.file, this.text) });
    const origin = map && originIn(map, line - 1, column);
    return origin ? { file: origin.file, line: origin.line + 1 } : { file: this.file, line };
  }

  /** The units that V8 may mean by a function that ran. Arrows that return arrows end together, and all count. */
  unitsAt([start, end, isFields]: RanRange): Unit[] {
    const { units, byEnd } = this.outline!;
    const exact = isFields ? undefined : byEnd.get(end);
    if (exact) return exact;
    const around = [...units.values()].filter((unit) => unit.start <= start && end <= unit.end);
    // Units are in the order in which they open, so the last is the innermost.
    return isFields
      ? around.filter(({ kind }) => kind === 'fields')
      : around.filter(({ kind }) => kind === 'function').slice(-1);
  }

  /** Its units that `other` has otherwise, or lacks. Undefined if either has no outline, and the texts differ. */
  differencesFrom(other: Script | undefined): Map<Unit, Difference> | undefined {
    const differences = new Map<Unit, Difference>();
    if (other?.text === this.text) return differences;
    const [own, theirs] = [this.outline, other?.outline];
    if (own === undefined || (other && theirs === undefined)) return undefined;
    for (const unit of own.units.values()) {
      const twin = theirs?.units.get(unit.key);
      if (twin && this.spelling(unit) !== other!.spelling(twin)) differences.set(unit, 'changed');
      else if (!twin && (unit !== own.top || unit.tokens.length > 0)) differences.set(unit, 'alone');
    }
    const sharedOrder = (a: Outline, b: Outline): string =>
      [...new Set(a.specifiers)].filter((name) => b.specifiers.includes(name)).join();
    if (theirs && sharedOrder(own, theirs) !== sharedOrder(theirs, own)) differences.set(own.top, 'changed');
    return differences;
  }

  private spelling({ tokens }: Unit): string {
    return tokens.join(' ').replaceAll(JSON.stringify(this.root).slice(1, -1), '');
  }
}
