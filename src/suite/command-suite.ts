import { existsSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Suite } from '../config/catalog.js';
import { commandsId, type Options } from '../config/options.js';
import { readManifest } from '../project/manifest.js';
import { projectSettings } from '../suite-settings.js';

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
  const wordsOf = (text = ''): string[] => text.match(/[^\s"'=;&|<>()]+/g) ?? [];
  return wordsOf(Object.values(commands).join(' '))
    .flatMap((word) => [word, ...wordsOf(scripts.get(word))])
    .filter((word) => existsSync(word))
    .map((word) => realpathSync(word))
    .map((path) => (statSync(path).isDirectory() ? join(path, 'package.json') : path));
}
