/** Every node but the root holds from `fewestEntries` to `mostEntries`. */
export const mostEntries = 63;
export const fewestEntries = 31;
