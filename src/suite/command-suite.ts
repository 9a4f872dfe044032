import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { Suite } from '../config/catalog.js';
import { commandsId, type Options } from '../config/options.js';
import { readManifest } from '../project/manifest.js';
import { projectSettings } from '../suite-settings.js';
import { pathsIn, wordsIn } from '../system/command-paths.js';

/** The user's commands, as a suite with one test that has a series for each. It is empty if there are none. */
export function commandSuites({ commands, configFile }: Options): Suite[] {
  const series = Object.keys(commands);
  const seriesInfo = Object.fromEntries(series.map((name) => [name, { code: commands[name] }]));
  const test = { id: commandsId, command: true, series, seriesInfo };
  return series.length > 0 ? [{ module: configFile, settings: projectSettings, tests: [test] }] : [];
}

/** The files that the commands name, directly or in a script of package.json. A folder stands for its package.json. */
export function filesNamedByCommands({ commands }: Options): string[] {
  const scripts = new Map(Object.entries(readManifest('.')?.scripts ?? {}));
  return Object.values(commands)
    .flatMap((command) => [command, ...wordsIn(command).flatMap((word) => scripts.get(word) ?? [])])
    .flatMap((command) => pathsIn(command, '.'))
    .map((path) => (statSync(path).isDirectory() ? join(path, 'package.json') : path));
}
