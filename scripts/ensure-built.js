// Installs and builds whatever is missing or stale. It imports no package, since there may be none yet.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, sourceStamp, stampFile } from './stamp.js';

/** All output goes to stderr, to keep stdout for the command that follows. */
function step(message, command, args, options) {
  console.error(message);
  const { status } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2], ...options });
  if (status !== 0) process.exit(2);
}

const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
if (
  Object.keys({ ...dependencies, ...devDependencies }).some(
    (name) => !existsSync(join(root, 'node_modules', name)),
  )
) {
  // The flags undo what a surrounding `npm install --global` or NODE_ENV=production would pass down.
  const command = 'npm ci --ignore-scripts --include=dev --global=false --location=project --prefix .';
  step('Installing dependencies…', command, [], { shell: true });
}
if (!existsSync(stampFile) || readFileSync(stampFile, 'utf8') !== sourceStamp()) {
  step('Building…', process.execPath, ['scripts/build.js']);
}
