import { toBencher, toBencherV0 } from './bencher.js';
import { toGithubActionBenchmark } from './github-action-benchmark.js';
import { toGoogleBenchmark } from './google-benchmark.js';

export const exportFormats = {
  'github-action-benchmark': toGithubActionBenchmark,
  bencher: toBencher,
  'bencher-v0': toBencherV0,
  'google-benchmark': toGoogleBenchmark,
};
