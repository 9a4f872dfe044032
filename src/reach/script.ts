// One version of one script, as V8 was given it.
import { originIn, sourceMapOf, sourcesIn, type LocatedMap, type Origin } from '../system/source-maps.js';
import { Outline, type Body } from './outline.js';
import { spellingsOf } from './syntax.js';

export class Script {
  private parsed: { outline?: Outline } | undefined;
  private mapped: { map: LocatedMap | undefined } | undefined;
  private builtFrom: string[] | undefined;
  private readonly compared = new Map<Script | undefined, Body[] | undefined>();

  /** `root` is its side's folder, which generated code may spell out. */
  constructor(
    readonly file: string,
    readonly text: string,
    private readonly root: string,
  ) {}

  /** Undefined if it cannot be parsed. */
  get outline(): Outline | undefined {
    try {
      this.parsed ??= { outline: new Outline(this.text, this.file) };
    } catch {
      this.parsed = {};
    }
    return this.parsed.outline;
  }

  /** The files that it was built from. */
  get sources(): string[] {
    return (this.builtFrom ??= sourcesIn(this.sourceMap));
  }

  private get sourceMap(): LocatedMap | undefined {
    return (this.mapped ??= { map: sourceMapOf(this.file, this.text) }).map;
  }

  /** Where a body is in the sources. */
  originOf({ place }: Body): Origin {
    return (
      (this.sourceMap && originIn(this.sourceMap, place.line, place.column)) ?? { file: this.file, ...place }
    );
  }

  /**
   * Its bodies that `other` has otherwise, or lacks. To add or remove a function, or change its parameters, changes the
   * body around it. Undefined if the texts differ and one cannot be parsed.
   */
  changedBodies(other: Script | undefined): Body[] | undefined {
    if (other?.text === this.text) return [];
    if (!this.compared.has(other)) {
      const [own, theirs] = [this.spellings(), other ? other.spellings() : new Map<string, string>()];
      const differs = ({ key }: Body): boolean => own!.get(key) !== theirs!.get(key);
      this.compared.set(other, own && theirs && [...this.outline!.bodies.values()].filter(differs));
    }
    return this.compared.get(other);
  }

  private spellings(): Map<string, string> | undefined {
    if (this.outline === undefined) return undefined;
    const [byStart, root] = [spellingsOf(this.text), JSON.stringify(this.root).slice(1, -1)];
    return new Map(
      [...this.outline.bodies].map(([key, { start }]) => [key, byStart.get(start)!.replaceAll(root, '')]),
    );
  }
}
