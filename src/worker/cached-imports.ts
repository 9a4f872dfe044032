// A module loads once, so a task that only imports one times the cache.

const load = String.raw`(?:(?:return|await|void)\s+)*(?:import|require)\([^()]*\);?\s*`;
const onlyLoads = new RegExp(String.raw`^[^{]*?(?:=>\s*${load}|\{\s*(?:${load})+\})$`);

/** Whether the function's body is nothing but imports. */
export function onlyImports(work: unknown): boolean {
  return typeof work === 'function' && onlyLoads.test(String(work));
}

export const cachedImportWarning =
  'it only imports a module, which is cached after the first call. To time the loading, give a test of your own cold: true';
