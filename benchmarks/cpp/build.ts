// Compiles the C++ workloads with the user's compiler, once for each version of it and of them.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { availableParallelism, homedir } from 'node:os';
import { join } from 'node:path';
import pLimit from 'p-limit';
import { execute } from '../../src/system/execute.js';
import { packageRoot } from '../../src/system/package-info.js';
import { fileProblem, messageOf, UserError } from '../../src/system/user-error.js';

const sources = join(packageRoot, 'benchmarks', 'cpp');
const flags = ['-std=c++17', '-O2', '-DNDEBUG'];
const installAdvice =
  "Install GNU's g++ ('apt install g++' on Debian and Ubuntu, 'dnf install gcc-c++' on Fedora, 'brew install gcc' on macOS), " +
  'and set CXX if it has another name. All else works without --cpp.';

const standardContainers: Record<string, string> = {
  n_hash_map_ncah: 'std::unordered_map',
  n_hash_set: 'std::unordered_set',
  n_set_one_by_one: 'std::set, erasing key by key',
  n_map: 'std::map',
  n_set: 'std::set',
  n_mmap: 'std::multimap',
  n_hash_mmap: 'std::unordered_multimap',
  n_pq_vector: 'std::priority_queue on a vector',
  n_pq_deque: 'std::priority_queue on a deque',
};

/** GNU has no B-tree, and no queue that takes a priority beside the value. A test's description names any other gap. */
export function hasTwin(test: string, series: string): boolean {
  if (test === 'observe.longest_insert' && series === 'ov_tree_map') return false;
  return !/^b_tree_|_queue$/.test(series);
}

export function describeInCpp(series: string): string {
  if (/^(cc|gp)_hash_(map|set)$/.test(series))
    return `GNU pb_ds's ${series.slice(0, 7)}_table, with its own defaults`;
  return standardContainers[series] ?? `GNU pb_ds, with the policies of ${series}`;
}

/** Each family of tests has one program, whose source is named after it. */
function familyOf(test: string): string {
  return test.split('.')[0]!;
}

async function versionOf(command: string): Promise<string> {
  const { stdout } = await execute(command, ['--version'], { cwd: sources }).catch(() => {
    throw new UserError(`--cpp needs a C++ compiler, and ${command} cannot be run. ${installAdvice}`);
  });
  return stdout.split('\n')[0]!.trim();
}

function cacheFolderFor(version: string): string {
  const hash = createHash('sha256').update(JSON.stringify([version, flags, process.platform, process.arch]));
  for (const file of readdirSync(sources).sort())
    if (file.endsWith('pp')) hash.update(readFileSync(join(sources, file)));
  const folder = join(
    process.env.XDG_CACHE_HOME || join(homedir(), '.cache'),
    'pbds-bench',
    hash.digest('hex').slice(0, 16),
  );
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new UserError(
      `Cannot keep the C++ programs in ${folder}: ${fileProblem(error)}. Set XDG_CACHE_HOME to a folder that you can write.`,
    );
  }
  return folder;
}

async function compile(command: string, family: string, program: string): Promise<void> {
  // Another run may be building the same one, and must never start half a file.
  const unfinished = `${program}.${process.pid}`;
  try {
    await execute(command, [...flags, `${family}.cpp`, '-o', unfinished], { cwd: sources });
    renameSync(unfinished, program);
  } catch (error) {
    const said = messageOf(error).split('\n');
    const cause = said.find((line) => line.includes('error')) ?? said.at(-1)!;
    throw new UserError(
      `${command} cannot build ${family}.cpp, which needs the pb_ds headers of libstdc++: ${cause}. ${installAdvice}`,
    );
  } finally {
    rmSync(unfinished, { force: true });
  }
}

export async function buildPrograms(
  tests: readonly string[],
  note: (message: string) => void,
): Promise<{ compiler: string; programOf: (test: string) => string }> {
  if (process.platform === 'win32')
    throw new UserError('--cpp needs Linux or macOS. On Windows, run it in WSL.');
  const command = process.env.CXX || 'g++';
  const compiler = await versionOf(command);
  const folder = cacheFolderFor(compiler);
  const missing = [...new Set(tests.map(familyOf))].filter((family) => !existsSync(join(folder, family)));
  if (missing.length > 0) note(`Compiling the C++ series with ${compiler}. Later runs will reuse them.`);
  await pLimit(availableParallelism()).map(missing, (family) =>
    compile(command, family, join(folder, family)),
  );
  return { compiler, programOf: (test) => join(folder, familyOf(test)) };
}
