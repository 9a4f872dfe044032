import { join } from 'node:path';
import { expect, it } from 'vitest';
import { takesRandomOrders } from '../../src/gate/base/base-catalog.js';
import { folderWith } from '../support/files.js';

it.each(['dist/benchmarks/index.js', 'dist/benchmarks/peers/suite.js'])(
  'tells whether the build that %s belongs to takes random orders',
  (module) => {
    const buildThatDefines = (text) =>
      folderWith({ 'package.json': { name: 'pbds-bench' }, 'dist/src/define.js': text, [module]: '' });
    expect(takesRandomOrders(join(buildThatDefines('export function ordersOf() {}'), module))).toBe(true);
    expect(takesRandomOrders(join(buildThatDefines('export {};'), module))).toBe(false);
  },
);
