// A module loads only once, so a task that does nothing but import one would time the module cache.

const load = String.raw`(?:(?:return|await|void)\s+)*(?:import|require)\([^()]*\);?\s*`;
const onlyLoads = new RegExp(String.raw`^[^{]*?(?:=>\s*${load}|\{\s*(?:${load})+\})$`);

/** Whether the function's body is nothing but imports. */
export function onlyImports(work: unknown): boolean {
  return typeof work === 'function' && onlyLoads.test(String(work));
}
