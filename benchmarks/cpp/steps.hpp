// The longest step, as in src/worker/steps/step-times.ts. There is no collector, so every stall has its own index.
#pragma once
#include "case.hpp"

struct StepTimes {
  std::vector<double> leastMs;
  int passes = 0;

  void forget() {
    std::fill(leastMs.begin(), leastMs.end(), INFINITY);
    passes = 0;
  }

  double longestMs() const { return *std::max_element(leastMs.begin(), leastMs.end()); }
};

// `make` fills a new Container, on which `step` is called with each index. The checksum is its final size.
template <class Container, class Make, class Step>
Case stepped(int count, Make make, Step step) {
  auto times = std::make_shared<StepTimes>(StepTimes{std::vector<double>(count, INFINITY)});
  Case made = timedWith<Container>(1, make, [times, step, count](Container& container) {
    for (int index = 0; index < count; index++) {
      const double start = nowMs();
      step(container, index);
      times->leastMs[index] = std::min(times->leastMs[index], nowMs() - start);
    }
    times->passes++;
    return container.size();
  });
  made.steps = times;
  return made;
}
