import { toBencher } from './bencher.js';
import { toGithubActionBenchmark } from './github-action-benchmark.js';
import { toGoogleBenchmark } from './google-benchmark.js';

export const exportFormats = {
  'github-action-benchmark': toGithubActionBenchmark,
  bencher: toBencher,
  'google-benchmark': toGoogleBenchmark,
};
