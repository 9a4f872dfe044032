#include <deque>
#include <ext/pb_ds/priority_queue.hpp>
#include <queue>

#include "worker.hpp"

namespace gnu = __gnu_pbds;

template <class Value, class Tag>
using Heap = gnu::priority_queue<Value, std::less<Value>, Tag>;

// A standard queue has only push and pop, and does the rest as its user would have to.
template <class Storage>
struct PlainQueue : std::priority_queue<typename Storage::value_type, Storage> {
  void join(PlainQueue& other) {
    for (; !other.empty(); other.pop()) this->push(other.top());
  }

  void replace(const Word& word, const Word& replacement) {
    std::vector<Word> above;
    for (; this->top() != word; this->pop()) above.push_back(this->top());
    this->pop();
    this->push(replacement);
    for (Word& other : above) this->push(std::move(other));
  }
};

uint32_t digestOf(int32_t value) { return value; }

// Its length in JavaScript.
uint32_t digestOf(const Word& word) {
  return std::count_if(word.begin(), word.end(), [](char byte) { return (byte & 0xc0) != 0x80; });
}

template <class Queue>
uint32_t sizeAndTop(Queue& queue) {
  return queue.size() + digestOf(queue.top());
}

template <class Queue>
void pushAll(Queue& queue, Inputs& inputs) {
  for (int index : inputs.nextOrder()) {
    if constexpr (std::is_same_v<typename Queue::value_type, Word>) queue.push(inputs.words[index]);
    else queue.push(inputs.ints[index]);
  }
}

template <class Queue>
Case push(Inputs& inputs) {
  return timed(inputs.size, [&inputs] {
    Queue queue;
    pushAll(queue, inputs);
    return sizeAndTop(queue);
  });
}

template <class Queue>
Case pushAndPop(Inputs& inputs) {
  return timed(inputs.size, [&inputs] {
    Queue queue;
    pushAll(queue, inputs);
    uint32_t digest = 0;
    for (; !queue.empty(); queue.pop()) digest = 31 * digest + digestOf(queue.top());
    return digest;
  });
}

template <class Queue>
Case popAllButOne(Inputs& inputs) {
  auto build = [&](Queue& queue) {
    for (const Word& word : inputs.words) queue.push(word);
    while (queue.size() > 1) queue.pop();
  };
  return weighed<Queue>(build, sizeAndTop<Queue>);
}

template <class Queue>
Case join(Inputs& inputs) {
  using Two = std::pair<Queue, Queue>;
  auto make = [&inputs](Two& queues) { pushAll(queues.first, inputs), pushAll(queues.second, inputs); };
  return timedWith<Two>(inputs.size, make, [](Two& queues) {
    queues.first.join(queues.second);
    return sizeAndTop(queues.first);
  });
}

template <bool goesUp>
Word targetIn(const Inputs& inputs) {
  const auto [least, greatest] = std::minmax_element(inputs.words.begin(), inputs.words.end());
  return goesUp ? *greatest : *least;
}

template <bool goesUp, class Queue>
uint32_t modifyChecksum(Queue& queue) {
  return goesUp ? sizeAndTop(queue) : queue.size();
}

// A binary heap's handles do not last, so it scans for each word.
template <class Tag, bool goesUp>
Case modifyEach(Inputs& inputs) {
  struct State {
    Heap<Word, Tag> heap;
    std::vector<typename Heap<Word, Tag>::point_iterator> handles;
    const Order* order;
  };
  auto make = [&inputs](State& state) {
    for (int index : *(state.order = &inputs.nextOrder())) state.handles.push_back(state.heap.push(inputs.words[index]));
  };
  return timedWith<State>(inputs.size, make, [&inputs, target = targetIn<goesUp>(inputs)](State& state) {
    for (int i = 0; i < inputs.size; i++) {
      if constexpr (std::is_same_v<Tag, gnu::binary_heap_tag>) {
        auto found = state.heap.begin();
        while (*found != inputs.words[(*state.order)[i]]) ++found;
        state.handles[i] = found;
      }
      state.heap.modify(state.handles[i], target);
    }
    return modifyChecksum<goesUp>(state.heap);
  });
}

// The sample of benchmarks/modify-workload.ts.
template <class Queue, bool goesUp>
Case modifySample(Inputs& inputs) {
  using State = std::vector<std::pair<Queue, const Word*>>;
  const int count = std::min(32, inputs.size);
  const Word target = targetIn<goesUp>(inputs);
  auto make = [&inputs, count, target](State& state) {
    const Order& order = inputs.nextOrder();
    for (int stretch = 0; stretch < count; stretch++) {
      const int step = (stretch + uint32_t(inputs.ints[stretch]) / 0x1p32) * inputs.size / count;
      Queue& queue = state.emplace_back(Queue(), &inputs.words[order[step]]).first;
      for (int i = 0; i < inputs.size; i++) queue.push(i < step ? target : inputs.words[order[i]]);
    }
  };
  return timedWith<State>(count, make, [target](State& state) {
    for (auto& [queue, word] : state) queue.replace(*word, target);
    return modifyChecksum<goesUp>(state.back().first);
  });
}

template <class OfWords, class OfInts>
void add(Workloads& workloads, const std::string& series, Workload raise, Workload lower) {
  const std::map<std::string, Workload> byTest = {
      {"text_push", push<OfWords>},        {"text_push_pop", pushAndPop<OfWords>},
      {"int_push", push<OfInts>},          {"int_push_pop", pushAndPop<OfInts>},
      {"text_pop", popAllButOne<OfWords>}, {"text_join", join<OfWords>},
      {"text_modify_up", raise},           {"text_modify_down", lower},
  };
  for (const auto& [test, workload] : byTest) workloads["priority_queue." + test][series] = workload;
}

template <class Tag>
void addHeap(Workloads& workloads, const std::string& series) {
  add<Heap<Word, Tag>, Heap<int32_t, Tag>>(workloads, series, modifyEach<Tag, true>, modifyEach<Tag, false>);
}

template <template <class...> class Storage>
void addPlainQueue(Workloads& workloads, const std::string& series) {
  using OfWords = PlainQueue<Storage<Word>>;
  add<OfWords, PlainQueue<Storage<int32_t>>>(workloads, series, modifySample<OfWords, true>, modifySample<OfWords, false>);
}

int main() {
  Workloads workloads;
  addPlainQueue<std::vector>(workloads, "n_pq_vector");
  addPlainQueue<std::deque>(workloads, "n_pq_deque");
  addHeap<gnu::binary_heap_tag>(workloads, "binary_heap");
  addHeap<gnu::binomial_heap_tag>(workloads, "binomial_heap");
  addHeap<gnu::rc_binomial_heap_tag>(workloads, "rc_binomial_heap");
  addHeap<gnu::thin_heap_tag>(workloads, "thin_heap");
  addHeap<gnu::pairing_heap_tag>(workloads, "pairing_heap");
  return Worker(workloads).serve();
}
