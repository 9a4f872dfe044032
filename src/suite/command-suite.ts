import type { Suite } from '../config/catalog.js';
import type { Options } from '../config/options.js';
import { projectSettings } from '../suite-settings.js';

export const commandsId = 'commands';

/** The user's commands, as a suite with one test that has a series for each. It is empty if there are none. */
export function commandSuites({ commands, configFile }: Options): Suite[] {
  const series = Object.keys(commands);
  const seriesInfo = Object.fromEntries(series.map((name) => [name, { code: commands[name] }]));
  const test = { id: commandsId, command: true, series, seriesInfo };
  return series.length > 0 ? [{ module: configFile, settings: projectSettings, tests: [test] }] : [];
}
