export interface SeriesName {
  test: string;
  series: string;
}

export function isOf(name: SeriesName): (other: SeriesName) => boolean {
  return ({ test, series }) => test === name.test && series === name.series;
}
