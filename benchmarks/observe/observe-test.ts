import { studyTest, type StudyBenchmark, type StudyTest } from '../study-test.js';

/** A test with one chart, which is named after it. */
export function observeTest<C>(
  name: string,
  { series, ...test }: Omit<StudyTest<C>, 'id' | 'charts'> & { series: string[] },
): StudyBenchmark {
  return studyTest<C>({ ...test, id: `observe.${name}`, charts: [{ file: `observe_${name}.png`, series }] });
}
