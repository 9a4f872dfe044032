import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { randomOrders } from '../system/random-orders.js';
import { temporaryFolder, type TemporaryFolder } from '../system/temporary-folder.js';

/** The random orders of the study's tests, made once for all processes. */
export class OrderFiles {
  private folder: TemporaryFolder | undefined;
  private readonly written = new Set<string>();

  /** Returns the path of the file for each size. */
  of(sizes: readonly number[], seed: number, sequenceLength: number): Record<number, string> {
    const pathOf = (size: number): string => {
      const path = join(
        (this.folder ??= temporaryFolder('orders')).path,
        [size, seed, sequenceLength].join('-'),
      );
      if (!this.written.has(path)) writeFileSync(path, randomOrders(size, seed, sequenceLength));
      this.written.add(path);
      return path;
    };
    return Object.fromEntries(sizes.map((size) => [size, pathOf(size)]));
  }

  remove(): void {
    this.folder?.remove();
  }
}
