#include <unordered_map>

#include "maps.hpp"

// A standard multimap, whose entries for one key are searched in order.
template <class Entries>
struct StandardMultimap {
  Entries entries;

  bool has(const Word& word, int32_t value) {
    const auto [first, last] = entries.equal_range(word);
    return std::any_of(first, last, [value](const auto& entry) { return entry.second == value; });
  }

  bool insert(const Word& word, int32_t value) {
    if (has(word, value)) return false;
    entries.emplace(word, value);
    return true;
  }
};

template <class Map>
struct MapOfSets {
  Map sets;

  bool has(const Word& word, int32_t value) {
    const auto found = sets.find(word);
    return found != sets.end() && found->second.find(value) != found->second.end();
  }

  bool insert(const Word& word, int32_t value) { return sets[word].insert(value).second; }
};

// Applies a method to each pair, and counts the true results.
template <auto method, class Multimap>
int countPairs(Multimap& multimap, Inputs& inputs) {
  const unsigned wordCount = inputs.distinctWords.size();
  int count = 0;
  for (unsigned index : inputs.nextOrder()) count += (multimap.*method)(inputs.distinctWords[index % wordCount], inputs.ints[index]);
  return count;
}

template <class Multimap>
Case findPairs(Inputs& inputs) {
  auto multimap = std::make_shared<Multimap>();
  countPairs<&Multimap::insert>(*multimap, inputs);
  return timed(inputs.size, [&inputs, multimap] { return countPairs<&Multimap::has>(*multimap, inputs); });
}

template <class Multimap>
Case insertPairs(Inputs& inputs) {
  return timed(inputs.size, [&inputs] {
    Multimap multimap;
    return countPairs<&Multimap::insert>(multimap, inputs);
  });
}

template <class Multimap>
Case weighPairs(Inputs& inputs) {
  return weighed<Multimap>([&](Multimap& multimap) { countPairs<&Multimap::insert>(multimap, inputs); },
                           [&](Multimap& multimap) { return countPairs<&Multimap::has>(multimap, inputs); });
}

template <class Multimap>
void add(Workloads& workloads, const std::string& series) {
  for (const std::string shape : {"small", "large"}) {
    workloads["multimap.text_find_" + shape][series] = findPairs<Multimap>;
    workloads["multimap.text_insert_" + shape][series] = insertPairs<Multimap>;
    workloads["multimap.text_insert_mem_" + shape][series] = weighPairs<Multimap>;
  }
}

template <class Set>
void addMapsOf(Workloads& workloads, const std::string& set) {
  add<MapOfSets<Tree<Word, Set, gnu::rb_tree_tag>>>(workloads, "rb_tree_mmap_" + set);
  add<MapOfSets<Chaining<Word, Set, Mask, 2>>>(workloads, "cc_hash_mask_exp_1div2_nsth_mmap_" + set);
}

int main() {
  Workloads workloads;
  add<StandardMultimap<std::multimap<Word, int32_t>>>(workloads, "n_mmap");
  add<StandardMultimap<std::unordered_multimap<Word, int32_t>>>(workloads, "n_hash_mmap");
  addMapsOf<gnu::list_update<int32_t, NoValue>>(workloads, "lu_mtf_set");
  addMapsOf<Chaining<int32_t, NoValue, Mask, 2>>(workloads, "cc_hash_mask_exp_1div2_nsth_set");
  return Worker(workloads).serve();
}
