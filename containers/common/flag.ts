/** A yes or no for a hot path. V8 tests a number field in one instruction, and a boolean one as it would any value. */
export const enum Flag {
  No,
  Yes,
}

export function flagOf(condition: boolean): Flag {
  return condition ? Flag.Yes : Flag.No;
}
