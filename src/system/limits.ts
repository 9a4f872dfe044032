const mebibyte = 2 ** 20;

/** Far above real use. Input past a limit is refused before any work starts. */
export const limits = {
  size: 10_000_000,
  sizeCount: 200,
  seriesCount: 256,
  versions: 5000,
  rounds: 200,
  configBytes: mebibyte,
  corpusBytes: 128 * mebibyte,
  resultBytes: 256 * mebibyte,
} as const;
