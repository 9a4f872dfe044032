// Which functions have run, by V8's precise coverage. Its binary mode leaves the optimiser on.
import { Session } from 'node:inspector/promises';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { FunctionStarts } from '../../protocol.js';

export class Coverage {
  /** All that has run since the start. */
  readonly ran: FunctionStarts = {};
  private readonly session = new Session();

  async start(): Promise<void> {
    this.session.connect();
    await this.session.post('Profiler.enable');
    await this.restart();
  }

  /** V8 reports each function once. After this, it reports them all afresh. */
  async restart(): Promise<void> {
    await this.session.post('Profiler.stopPreciseCoverage');
    await this.session.post('Profiler.startPreciseCoverage', { callCount: false, detailed: false });
  }

  /** Returns the functions that have run since the last call. */
  async take(): Promise<FunctionStarts> {
    const { result } = await this.session.post('Profiler.takePreciseCoverage');
    const taken: FunctionStarts = {};
    for (const { url, functions } of result) {
      const file = url.startsWith('file:///') ? fileURLToPath(url) : url;
      if (!isAbsolute(file)) continue;
      // A script's top level is reported as a nameless function at its start.
      taken[file] = functions.flatMap(({ functionName, ranges: [range] }) =>
        range!.count > 0 && (functionName !== '' || range!.startOffset > 0) ? [range!.startOffset] : [],
      );
      this.ran[file] = [...new Set([...(this.ran[file] ?? []), ...taken[file]])];
    }
    return taken;
  }
}
