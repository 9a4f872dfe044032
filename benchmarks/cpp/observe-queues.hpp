// The workloads of observe/heaps.ts and observe/applications.ts.
#pragma once
#include <deque>
#include <ext/pb_ds/priority_queue.hpp>
#include <queue>

#include "graphs.hpp"
#include "worker.hpp"

namespace gnu = __gnu_pbds;

template <class Tag>
struct GnuHeap {
  template <class Value>
  using Of = gnu::priority_queue<Value, std::less<Value>, Tag>;
  static constexpr bool hasHandles = !std::is_same_v<Tag, gnu::binary_heap_tag>;
};

template <template <class...> class Storage>
struct StandardQueue {
  template <class Value>
  using Of = std::priority_queue<Value, Storage<Value>>;
  static constexpr bool hasHandles = false;
};

template <class Queue>
auto pushingAll(Inputs& inputs) {
  return [&inputs](Queue& queue) {
    for (int32_t value : inputs.ints) queue.push(value);
  };
}

template <class Queue>
Case longestPush(Inputs& inputs) {
  return stepped<Queue>(inputs.size, [](Queue&) {}, [&inputs](Queue& queue, int index) { queue.push(inputs.ints[index]); });
}

template <class Queue>
Case longestPop(Inputs& inputs) {
  return stepped<Queue>(inputs.size, pushingAll<Queue>(inputs), [](Queue& queue, int) { queue.pop(); });
}

template <class Queue>
Case queueBytes(Inputs& inputs) {
  return weighed<Queue>(pushingAll<Queue>(inputs), [](Queue& queue) { return queue.size(); }, inputs.size);
}

template <class Kind>
Case eraseEach(Inputs& inputs) {
  using Heap = typename Kind::template Of<int32_t>;
  struct State {
    Heap heap;
    std::vector<typename Heap::point_iterator> handles;
  };
  auto make = [&inputs](State& state) {
    for (int32_t value : inputs.ints) state.handles.push_back(state.heap.push(value >> 1));
    state.heap.push(1 << 30);
    state.heap.pop();
  };
  return timedWith<State>(inputs.size, make, [&inputs](State& state) {
    for (int index : inputs.nextOrder()) {
      if constexpr (!Kind::hasHandles) {
        auto found = state.heap.begin();
        while (*found != inputs.ints[index] >> 1) ++found;
        state.handles[index] = found;
      }
      state.heap.erase(state.handles[index]);
    }
    return state.heap.size();
  });
}

// As in observe/dijkstra.ts.
template <class Kind>
uint32_t search(const Graph& graph, int source, std::vector<int32_t>& distances, std::vector<char>& isSettled) {
  const int64_t size = distances.size();
  typename Kind::template Of<int64_t> queue;
  std::vector<std::conditional_t<Kind::hasHandles, decltype(queue.push(0)), char>> handles(Kind::hasHandles ? size : 0);
  auto offer = [&](int node, int distance) {
    const int64_t packed = -1 - distance * size - node;
    if constexpr (!Kind::hasHandles) queue.push(packed);
    else if (distances[node] == INT32_MAX) handles[node] = queue.push(packed);
    else queue.modify(handles[node], packed);
    distances[node] = distance;
  };
  std::fill(distances.begin(), distances.end(), INT32_MAX);
  std::fill(isSettled.begin(), isSettled.end(), 0);
  offer(source, 0);
  uint32_t sum = 0;
  for (int left = size; left > 0;) {
    const int node = (-1 - queue.top()) % size;
    queue.pop();
    if (std::exchange(isSettled[node], 1)) continue;
    left--;
    const int own = distances[node];
    sum += own;
    for (int edge = graph.starts[node]; edge < graph.starts[node + 1]; edge++)
      if (own + graph.lengths[edge] < distances[graph.targets[edge]]) offer(graph.targets[edge], own + graph.lengths[edge]);
  }
  return sum;
}

template <class Kind, Graph (*graphOf)(int, SeededInts)>
Case searchFromEach(Inputs& inputs) {
  auto graph = std::make_shared<Graph>(graphOf(inputs.size, SeededInts(inputs.seed)));
  return timed(inputs.size * graph->sources.size(),
               [graph, distances = std::vector<int32_t>(inputs.size), isSettled = std::vector<char>(inputs.size)]() mutable {
                 uint32_t sum = 0;
                 for (int source : graph->sources) sum += search<Kind>(*graph, source, distances, isSettled);
                 return sum;
               });
}

template <class Queue>
Case simulate(Inputs& inputs) {
  constexpr int eventsInCall = 2048, delayCount = 65'536;
  auto delay = [draws = SeededInts(inputs.seed)]() mutable { return -std::log(1 - draws.next() / 0x1p32); };
  auto queue = std::make_shared<Queue>();
  for (int i = 0; i < inputs.size; i++) queue->push(-delay());
  std::vector<double> delays(delayCount);
  for (double& one : delays) one = delay();
  return timed(eventsInCall, [queue, delays, now = 0.0, start = 0]() mutable {
    int inOrder = 0;
    for (int i = start; i < start + eventsInCall; i++) {
      inOrder += queue->top() <= now;
      now = queue->top();
      queue->pop();
      queue->push(now - delays[i]);
    }
    start = (start + eventsInCall) % delayCount;
    return inOrder;
  });
}

template <class Kind>
void addQueue(Workloads& workloads, const std::string& series) {
  using OfInts = typename Kind::template Of<int32_t>;
  const std::map<std::string, Workload> byTest = {
      {"longest_push", longestPush<OfInts>},
      {"longest_pop", longestPop<OfInts>},
      {"heap_bytes", queueBytes<OfInts>},
      {"dijkstra_road", searchFromEach<Kind, roadGraph>},
      {"dijkstra_dense", searchFromEach<Kind, denseGraph>},
      {"dijkstra_worst", searchFromEach<Kind, worstGraph>},
      {"events", simulate<typename Kind::template Of<double>>},
  };
  for (const auto& [test, workload] : byTest) workloads["observe." + test][series] = workload;
}

template <class Tag>
void addHeap(Workloads& workloads, const std::string& series) {
  addQueue<GnuHeap<Tag>>(workloads, series);
  workloads["observe.heap_erase"][series] = eraseEach<GnuHeap<Tag>>;
}

inline void addQueues(Workloads& workloads) {
  addQueue<StandardQueue<std::vector>>(workloads, "n_pq_vector");
  addQueue<StandardQueue<std::deque>>(workloads, "n_pq_deque");
  addHeap<gnu::binary_heap_tag>(workloads, "binary_heap");
  addHeap<gnu::binomial_heap_tag>(workloads, "binomial_heap");
  addHeap<gnu::rc_binomial_heap_tag>(workloads, "rc_binomial_heap");
  addHeap<gnu::thin_heap_tag>(workloads, "thin_heap");
  addHeap<gnu::pairing_heap_tag>(workloads, "pairing_heap");
}
