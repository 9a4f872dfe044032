// The workloads of observe/families.ts and observe/hash-tables.ts.
#include <set>
#include <unordered_set>

#include "maps.hpp"
#include "observe-queues.hpp"

using Index = uint32_t;

template <class Map>
Case longestInsert(Inputs& inputs) {
  return stepped<Map>(inputs.size, [](Map&) {}, [keys = inputs.phrases()](Map& map, int index) { map[keys[index]] = index; });
}

template <class Map, class Key>
Case entryBytes(const std::vector<Key>& keys) {
  return weighed<Map>([&](Map& map) { fill(map, keys); }, [](Map& map) { return map.size(); }, keys.size());
}

template <class Map>
void addWordMap(Workloads& workloads, const std::string& series) {
  workloads["observe.longest_insert"][series] = longestInsert<Map>;
  workloads["observe.entry_bytes"][series] = [](Inputs& inputs) { return entryBytes<Map>(inputs.phrases()); };
  workloads["observe.family_find"][series] = findWords<Map>;
  workloads["observe.family_insert"][series] = insertWords<Map>;
}

template <class Set, bool isOneByOne>
Case eraseRange(Inputs& inputs) {
  auto range = inputs.ints;
  std::sort(range.begin(), range.end());
  range = {range.begin() + inputs.size / 4, range.end() - inputs.size / 4};
  auto make = [&inputs](Set& set) {
    for (int index : inputs.nextOrder()) set.insert(inputs.ints[index]);
  };
  return timedWith<Set>(1, make, [range](Set& set) {
    if constexpr (isOneByOne) {
      for (int32_t key : range) set.erase(key);
    } else {
      Set middle, greater;
      set.split(range.front() - 1, middle);
      middle.split(range.back(), greater);
      set.join(greater);
    }
    return set.size();
  });
}

template <class Tag>
void addTree(Workloads& workloads, const std::string& series) {
  workloads["observe.erase_range"][series] = eraseRange<Tree<int32_t, NoValue, Tag>, false>;
  workloads["observe.erase_range"][series + "_one_by_one"] = eraseRange<Tree<int32_t, NoValue, Tag>, true>;
}

template <class Map>
Case count(Inputs& inputs) {
  return timed(inputs.size, [&inputs] {
    Map counts;
    uint32_t sum = 0;
    for (int index : inputs.nextOrder()) sum += ++counts[inputs.ints[index >> 2]];
    return sum;
  });
}

template <class Set>
Case dedupe(Inputs& inputs) {
  return timed(inputs.size, [&inputs] {
    Set seen;
    for (int index : inputs.nextOrder()) seen.insert(inputs.ints[index >> 2]);
    return seen.size();
  });
}

template <class Map>
void addLoad(Workloads& workloads, const std::string& series) {
  workloads["observe.load_time"][series] = [](Inputs& inputs) { return findEach<Map>(inputs, inputs.ints); };
  workloads["observe.load_bytes"][series] = [](Inputs& inputs) { return entryBytes<Map>(inputs.ints); };
}

template <int Quarters>
struct LoadCheck : gnu::hash_load_check_resize_trigger<> {
  LoadCheck() : gnu::hash_load_check_resize_trigger<>(0.0625f, Quarters / 4.0f) {}
};

template <int Quarters>
struct MaxCollision : gnu::cc_hash_max_collision_check_resize_trigger<> {
  MaxCollision() : gnu::cc_hash_max_collision_check_resize_trigger<>(Quarters / 4.0f) {}
};

template <class Trigger>
using Growing = gnu::hash_standard_resize_policy<Mask::Sizes, Trigger>;

template <class Trigger>
using ChainingBy = gnu::cc_hash_table<int32_t, Index, std::hash<int32_t>, std::equal_to<int32_t>, Mask::Range, Growing<Trigger>>;

template <int Quarters>
void addChainingAt(Workloads& workloads, const std::string& limit) {
  addLoad<ChainingBy<LoadCheck<Quarters>>>(workloads, "cc_hash_mask_exp_" + limit + "_nsth_map");
  addLoad<ChainingBy<MaxCollision<Quarters>>>(workloads, "cc_hash_mask_exp_" + limit + "_maxcol_nsth_map");
}

template <int Quarters>
void addProbingAt(Workloads& workloads, const std::string& limit) {
  using Map = gnu::gp_hash_table<int32_t, Index, std::hash<int32_t>, std::equal_to<int32_t>, Mask::Range,
                                 gnu::linear_probe_fn<>, Growing<LoadCheck<Quarters>>>;
  addLoad<Map>(workloads, "gp_hash_mask_linp_exp_" + limit + "_nsth_map");
}

int main() {
  Workloads workloads;
  addQueues(workloads);
  addWordMap<std::unordered_map<Word, Index>>(workloads, "n_hash_map_ncah");
  addWordMap<gnu::cc_hash_table<Word, Index>>(workloads, "cc_hash_map");
  addWordMap<gnu::gp_hash_table<Word, Index>>(workloads, "gp_hash_map");
  addWordMap<Tree<Word, Index, gnu::rb_tree_tag>>(workloads, "rb_tree_map");
  addWordMap<Tree<Word, Index, gnu::splay_tree_tag>>(workloads, "splay_tree_map");
  addWordMap<Tree<Word, Index, gnu::ov_tree_tag>>(workloads, "ov_tree_map");
  addWordMap<gnu::trie<Word, Index>>(workloads, "pat_trie_map");
  addWordMap<gnu::list_update<Word, Index>>(workloads, "lu_mtf_map");
  workloads["observe.erase_range"]["n_set_one_by_one"] = eraseRange<std::set<int32_t>, true>;
  addTree<gnu::rb_tree_tag>(workloads, "rb_tree_set");
  addTree<gnu::splay_tree_tag>(workloads, "splay_tree_set");
  addLoad<std::unordered_map<int32_t, Index>>(workloads, "n_hash_map_ncah");
  addChainingAt<1>(workloads, "1div4");
  addChainingAt<2>(workloads, "1div2");
  addChainingAt<4>(workloads, "1div1");
  addChainingAt<8>(workloads, "2div1");
  addProbingAt<1>(workloads, "1div4");
  addProbingAt<2>(workloads, "1div2");
  addProbingAt<3>(workloads, "3div4");
  workloads["observe.count"] = {
      {"n_hash_map_ncah", count<std::unordered_map<int32_t, Index>>},
      {"cc_hash_map", count<gnu::cc_hash_table<int32_t, Index>>},
      {"gp_hash_map", count<gnu::gp_hash_table<int32_t, Index>>},
      {"cc_hash_mask_exp_1div2_nsth_map", count<Chaining<int32_t, Index, Mask, 2>>},
      {"gp_hash_mask_linp_exp_1div2_nsth_map", count<Probing<int32_t, Index, Mask, gnu::linear_probe_fn<>>>},
  };
  workloads["observe.dedupe"] = {
      {"n_hash_set", dedupe<std::unordered_set<int32_t>>},
      {"cc_hash_set", dedupe<gnu::cc_hash_table<int32_t, NoValue>>},
      {"gp_hash_set", dedupe<gnu::gp_hash_table<int32_t, NoValue>>},
      {"cc_hash_mask_exp_1div2_nsth_set", dedupe<Chaining<int32_t, NoValue, Mask, 2>>},
      {"gp_hash_mask_linp_exp_1div2_nsth_set", dedupe<Probing<int32_t, NoValue, Mask, gnu::linear_probe_fn<>>>},
  };
  return Worker(workloads).serve();
}
