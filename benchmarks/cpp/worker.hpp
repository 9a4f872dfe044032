// Answers the requests of src/protocol.ts: a line of JSON each way, on descriptor 3.
#pragma once
#include <unistd.h>

#include <cstdio>
#include <map>

#include "steps.hpp"

// The inputs outlive the case.
using Workload = Case (*)(Inputs&);
// By test, then by the name of the series on Node.
using Workloads = std::map<std::string, std::map<std::string, Workload>>;

class Worker {
 public:
  explicit Worker(Workloads workloads) : workloads(std::move(workloads)) {}

  int serve() {
    FILE* channel = fdopen(3, "r");
    if (!channel) return std::fputs("This program is run by 'pbds-bench run --cpp'.\n", stderr), 2;
    char* line = nullptr;
    for (size_t room = 0; getline(&line, &room, channel) > 0;) {
      try {
        dprintf(3, "{\"pbdsBench\":true,\"result\":%s}\n", answer(Request(line)).c_str());
      } catch (const std::exception& error) {
        std::string cause = error.what();
        std::replace_if(cause.begin(), cause.end(), [](char c) { return c < ' ' || c == '"' || c == '\\'; }, ' ');
        dprintf(3, "{\"pbdsBench\":true,\"error\":\"%s\"}\n", cause.c_str());
      }
    }
    return 0;
  }

 private:
  Workloads workloads;
  Request assignment{""};
  std::map<int, Inputs> inputs;
  std::map<int, SliceTimer> timers;

  template <class... Values>
  static std::string format(const char* pattern, Values... values) {
    char text[256];
    std::snprintf(text, sizeof text, pattern, values...);
    return text;
  }

  std::string answer(const Request& request) {
    const std::string method = request.text("method");
    if (method == "prepare") return prepare(request.number("size"));
    if (method == "warmUp") return warmUp(request.number("warmupMs"), request.number("sliceMs"));
    if (method == "turn") return turn(timers.at(request.number("size")), request.number("count"));
    if (method == "longest") return longest(timers.at(request.number("size")));
    if (method == "load") assignment = request;
    return method == "files" ? "[]" : "null";
  }

  static std::string turn(SliceTimer& timer, int count) {
    std::string slices;
    for (int i = 0; i < count; i++) {
      const auto slice = timer.slice();
      slices += format(R"(%c{"calls":%.17g,"wallMs":%.9g,"ms":%.9g,"threadsMs":0,"setupMs":%.9g})", i == 0 ? '[' : ',', slice.calls, slice.wallMs, slice.ms, slice.setupMs);
    }
    return slices + "]";
  }

  static std::string longest(SliceTimer& timer) {
    while (timer.work.steps->passes < 5) timer.slice();
    return format(R"({"longest":%.9g})", 1e6 * timer.work.steps->longestMs());
  }

  std::string prepare(int size) {
    const double start = nowMs();
    const Workload workload = workloads.at(assignment.text("test")).at(assignment.text("twinOf"));
    Inputs& own = inputs.try_emplace(size, assignment, size).first->second;
    const SliceTimer& timer = timers.try_emplace(size, workload(own)).first->second;
    const std::string bytes = timer.work.bytes < 0 ? "" : format(R"(,"retained":%.17g)", timer.work.bytes);
    return format(R"({"checksum":"%d","ops":%.17g,"elapsedMs":%.9g%s})", timer.checksum, timer.work.ops, nowMs() - start, bytes.c_str());
  }

  // Nothing is compiled at run time, so it takes only enough to size the batches and to grow the allocator's heap.
  std::string warmUp(double warmupMs, double sliceMs) {
    const double start = nowMs();
    for (auto& [size, timer] : timers) {
      for (int pass = 0; pass < 3 && (pass == 0 || nowMs() - start < 10 * warmupMs); pass++) timer.calibrate(sliceMs);
      if (timer.work.steps) timer.work.steps->forget();
    }
    return format(R"({"ms":%.9g})", nowMs() - start);
  }
};
