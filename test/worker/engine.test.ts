import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { root } from '../support/files.js';

it('leaves as much room in the page of code, whatever was compiled before', () => {
  const roomAfter = (earlier) => {
    const script = `import v8 from 'node:v8';
      import { alignCode } from '${pathToFileURL(join(root, 'dist/src/worker/engine.js'))}';
      const space = () => v8.getHeapSpaceStatistics().find(({ space_name }) => space_name === 'code_space');
      const kept = Array.from({ length: ${earlier} }, (_, index) => new RegExp('y' + index));
      for (const one of kept) one.exec(''), one.exec('');
      alignCode(0);
      console.log(space().space_available_size);`;
    return Number(execFileSync(process.execPath, ['--single-threaded', '--input-type=module', '-e', script]));
  };
  // What was left of the earlier page is smaller than one padding.
  expect(Math.abs(roomAfter(0) - roomAfter(100))).toBeLessThan(2000);
});
