// The longest step, as in src/worker/steps/step-times.ts. There is no collector, so every stall has its own index.
#pragma once
#include "case.hpp"

struct StepTimes {
  // The latest passes' times, by index. The coming ones overwrite them in turn.
  std::vector<std::vector<float>> ms;
  int passes = 0;

  void forget() { passes = 0; }

  double longestMs() const {
    std::vector<float> atIndex(std::min<size_t>(passes, ms.size()));
    double longest = 0;
    for (size_t index = 0; index < ms[0].size(); index++) {
      for (size_t pass = 0; pass < atIndex.size(); pass++) atIndex[pass] = ms[pass][index];
      std::sort(atIndex.begin(), atIndex.end());
      longest = std::max(longest, (atIndex[(atIndex.size() - 1) / 2] + atIndex[atIndex.size() / 2]) / 2.0);
    }
    return longest;
  }
};

// `make` fills a new Container, on which `step` is called with each index. The checksum is its final size.
template <class Container, class Make, class Step>
Case stepped(int count, Make make, Step step) {
  auto times = std::make_shared<StepTimes>(StepTimes{std::vector(9, std::vector<float>(count))});
  Case made = timedWith<Container>(1, make, [times, step, count](Container& container) {
    std::vector<float>& ms = times->ms[times->passes % times->ms.size()];
    for (int index = 0; index < count; index++) {
      const double start = nowMs();
      step(container, index);
      ms[index] = nowMs() - start;
    }
    times->passes++;
    return container.size();
  });
  made.steps = times;
  return made;
}
