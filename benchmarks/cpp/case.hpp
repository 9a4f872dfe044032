// What a workload gives for one size, and how it is timed.
#pragma once
#include <time.h>

#include <cmath>
#include <functional>
#include <memory>

#include "inputs.hpp"
#include "ledger.hpp"

struct Case {
  double ops = 1;
  // Gets the call's index in its batch, and returns the checksum.
  std::function<int32_t(int)> run;
  // Makes a state for each of that many calls, untimed. May be empty.
  std::function<void(int)> setUp;
  // Only in a memory test, where `run` just gives the checksum.
  double bytes = -1;
  // Only in a test of the longest step, where `run` is a pass over the steps.
  std::shared_ptr<struct StepTimes> steps = nullptr;
};

template <class Run>
Case timed(double ops, Run run) {
  return {ops, [run](int) mutable -> int32_t { return run(); }, {}};
}

// `make` fills a new State for each call of `run`.
template <class State, class Make, class Run>
Case timedWith(double ops, Make make, Run run) {
  auto states = std::make_shared<std::vector<std::unique_ptr<State>>>();
  auto setUp = [states, make](int calls) {
    states->clear();
    while (calls-- > 0) make(*states->emplace_back(new State));
  };
  return {ops, [states, run](int call) -> int32_t { return run(*(*states)[call]); }, setUp};
}

template <class Container, class Fill, class Checksum>
Case weighed(Fill fill, Checksum checksumOf, double ops = 1) {
  std::unique_ptr<Container> built;
  const double bytes = bytesKeptBy([&] {
    built.reset(new Container);
    fill(*built);
  });
  return {ops, [checksum = int32_t(checksumOf(*built))](int) { return checksum; }, {}, bytes / ops};
}

inline double nowMs(clockid_t clock = CLOCK_MONOTONIC) {
  timespec time;
  clock_gettime(clock, &time);
  return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

// Batches and slices follow src/worker/slice-timer.ts.
class SliceTimer {
 public:
  struct Slice {
    double calls = 0, wallMs = 0, ms = 0, setupMs = 0;
  };

  const Case work;
  int32_t checksum;

  explicit SliceTimer(Case made) : work(std::move(made)) {
    if (work.setUp) work.setUp(1);
    checksum = work.run(0);
  }

  Slice slice() {
    Slice slice;
    const double start = nowMs();
    for (int i = 0; i < batches; i++) {
      if (work.setUp) work.setUp(batch);
      const double cpuStart = nowMs(CLOCK_PROCESS_CPUTIME_ID), wallStart = nowMs();
      for (int call = 0; call < batch; call++) {
        if (work.run(call) != checksum) throw std::runtime_error("its checksum changed between calls");
      }
      const double wallMs = nowMs() - wallStart;
      slice.wallMs += wallMs;
      slice.ms += std::min(wallMs, nowMs(CLOCK_PROCESS_CPUTIME_ID) - cpuStart);
    }
    slice.calls = double(batch) * batches;
    if (work.setUp) slice.setupMs = nowMs() - start - slice.ms;
    return slice;
  }

  // Runs a slice, and sizes the next.
  void calibrate(double sliceMs) {
    const Slice last = slice();
    const double runMs = std::max(last.ms, 1e-6) / batch / batches, wallMs = runMs + last.setupMs / batch / batches;
    const double forTheClock = std::min(0.01 / runMs, sliceMs / wallMs);
    const double wanted = std::max((work.setUp ? std::min(sliceMs, 0.5) : sliceMs) / wallMs, forTheClock);
    batch = std::clamp(std::round(wanted), 1.0, batch * 64.0);
    batches = work.setUp ? std::max(1.0, std::round(sliceMs / (batch * wallMs))) : 1;
  }

 private:
  int batch = 1, batches = 1;
};
