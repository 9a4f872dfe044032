#include <ext/pb_ds/tree_policy.hpp>
#include <set>

#include "maps.hpp"

using Index = uint32_t;
using Trie = gnu::trie<Word, Index>;
using StandardSet = std::set<int32_t>;

template <class Tag>
using RankedSet = gnu::tree<int32_t, NoValue, std::less<int32_t>, Tag, gnu::tree_order_statistics_node_update>;

template <class Map>
struct InsertWords {
  static Case make(Inputs& inputs) { return insertWords<Map>(inputs); }
};

template <class Map>
struct FindWords {
  static Case make(Inputs& inputs) { return findWords<Map>(inputs); }
};

template <class Map>
struct FindWordsInRuns {
  static Case make(Inputs& inputs) { return findEach<Map, 5>(inputs, inputs.words); }
};

template <template <class> class Work>
std::map<std::string, Workload> onWordMaps() {
  return {
      {"n_map", Work<std::map<Word, Index>>::make},
      {"splay_tree_map", Work<Tree<Word, Index, gnu::splay_tree_tag>>::make},
      {"rb_tree_map", Work<Tree<Word, Index, gnu::rb_tree_tag>>::make},
      {"ov_tree_map", Work<Tree<Word, Index, gnu::ov_tree_tag>>::make},
      {"pat_trie_map", Work<Trie>::make},
  };
}

// Returns how many keys moved.
template <class Container, class Key>
int splitAndJoin(Container& container, const Key& key) {
  Container greater;
  container.split(key, greater);
  const int moved = greater.size();
  container.join(greater);
  return moved;
}

int splitAndJoin(StandardSet& set, int32_t key) {
  StandardSet greater(set.upper_bound(key), set.end());
  set.erase(set.upper_bound(key), set.end());
  set.insert(greater.begin(), greater.end());
  return greater.size();
}

template <class Container, class Key>
Case splitNearMedian(Inputs& inputs, std::vector<Key> keys) {
  auto container = filled<Container>(keys);
  std::sort(keys.begin(), keys.end());
  return timed(1, [&inputs, keys, container, order = &inputs.nextOrder(), at = 0]() mutable {
    if (at == inputs.size) order = &inputs.nextOrder(), at = 0;
    const int offset = inputs.isRandom ? ((*order)[at++] >> 2) - (inputs.size >> 3) : 0;
    const int moved = splitAndJoin(*container, keys[inputs.size / 2 + offset]);
    return moved + offset + container->size();
  });
}

template <class Set>
Case splitInts(Inputs& inputs) {
  return splitNearMedian<Set>(inputs, inputs.ints);
}

Case splitDigits(Inputs& inputs) {
  std::vector<Word> keys;
  for (int64_t key : inputs.ints) keys.push_back(std::to_string(key + (int64_t(1) << 31) + 10'000'000'000).substr(1));
  return splitNearMedian<Trie>(inputs, keys);
}

template <class Set>
size_t rankIn(Set& set, int32_t key) {
  return set.order_of_key(key);
}

size_t rankIn(StandardSet& set, int32_t key) { return std::distance(set.begin(), set.find(key)); }

template <class Set>
Case rankEach(Inputs& inputs) {
  return timed(inputs.size, [&inputs, set = filled<Set>(inputs.ints)] {
    uint32_t sum = 0;
    for (int index : inputs.nextOrder()) sum += rankIn(*set, inputs.ints[index]) * index;
    return sum;
  });
}

int main() {
  Workloads workloads;
  workloads["branch.text_insert"] = onWordMaps<InsertWords>();
  workloads["branch.text_find"] = onWordMaps<FindWords>();
  workloads["branch.text_lor_find"] = onWordMaps<FindWordsInRuns>();
  workloads["branch.split_join"] = {
      {"n_set", splitInts<StandardSet>},
      {"splay_tree_set", splitInts<Tree<int32_t, NoValue, gnu::splay_tree_tag>>},
      {"rb_tree_set", splitInts<Tree<int32_t, NoValue, gnu::rb_tree_tag>>},
      {"ov_tree_set", splitInts<Tree<int32_t, NoValue, gnu::ov_tree_tag>>},
      {"pat_trie_map", splitDigits},
  };
  workloads["branch.order_statistics"] = {
      {"n_set", rankEach<StandardSet>},
      {"splay_tree_ost_set", rankEach<RankedSet<gnu::splay_tree_tag>>},
      {"rb_tree_ost_set", rankEach<RankedSet<gnu::rb_tree_tag>>},
  };
  return Worker(workloads).serve();
}
