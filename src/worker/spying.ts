import { syncBuiltinESMExports } from 'node:module';

type Call = (args: unknown[], proceed: () => unknown) => unknown;

/** Passes each call of the named functions or classes through `around`. They keep their properties, and still look native. */
export function spyOn(owner: object, names: readonly string[], around: Call): void {
  for (const name of names) {
    const real: unknown = Reflect.get(owner, name);
    if (typeof real !== 'function') continue;
    const spy = new Proxy(real, {
      apply: (target, self, args) => around(args, () => Reflect.apply(target, self, args)),
      construct: (target, args, subclass) =>
        around(args, () => Reflect.construct(target, args, subclass)) as object,
    });
    Reflect.set(owner, name, spy);
  }
  syncBuiltinESMExports();
}
