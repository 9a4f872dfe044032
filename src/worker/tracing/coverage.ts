// Which functions have run, by V8's precise coverage. Its binary mode leaves the optimiser on.
import { Session } from 'node:inspector/promises';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Trace } from '../../protocol.js';

export class Coverage {
  private readonly session = new Session();
  private readonly byId = new Map<string, Trace['scripts'][number]>();

  get scripts(): Trace['scripts'] {
    return [...this.byId.values()];
  }

  async start(): Promise<void> {
    this.session.connect();
    await this.session.post('Profiler.enable');
    await this.forget();
  }

  /** V8 reports each function once. After this, it reports them all afresh. */
  async forget(): Promise<void> {
    await this.session.post('Profiler.stopPreciseCoverage');
    await this.session.post('Profiler.startPreciseCoverage', { callCount: false, detailed: false });
  }

  /** Files what has run since the last time under `phase`. */
  async take(phase: 'setUp' | 'work'): Promise<void> {
    const { result } = await this.session.post('Profiler.takePreciseCoverage');
    for (const { scriptId, url, functions } of result) {
      const file = url.startsWith('file:///') ? fileURLToPath(url) : url;
      if (!isAbsolute(file)) continue;
      const script = this.byId.get(scriptId) ?? { file, length: undefined, setUp: [], work: [] };
      this.byId.set(scriptId, script);
      for (const { functionName, ranges } of functions) {
        const { startOffset, endOffset, count } = ranges[0]!;
        if (script.length === undefined && startOffset === 0 && functionName === '')
          script.length = endOffset;
        // V8 makes functions of its own for a class's fields, with names in angle brackets.
        else if (
          count > 0 &&
          !/^<\w+>$/.test(functionName) &&
          !(startOffset === 0 && endOffset === script.length)
        )
          script[phase].push(endOffset);
      }
    }
  }
}
