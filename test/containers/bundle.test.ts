import { build } from 'esbuild';
import { expect, it } from 'vitest';
import { root } from '../support/files.js';

async function bundled(contents) {
  const options = { bundle: true, format: 'esm', write: false, logLevel: 'silent' };
  return (await build({ stdin: { contents, resolveDir: root }, ...options })).outputFiles[0].text;
}

it('a bundle holds only the containers that are used', async () => {
  expect(await bundled("import { BTreeMap } from 'pbds-bench/containers';")).toBe('');
  const queue = await bundled("export { PriorityQueue } from 'pbds-bench/containers';");
  expect([queue.includes('PriorityArray'), /HashTable|BTree|PairingTree/.test(queue)]).toEqual([true, false]);
});
