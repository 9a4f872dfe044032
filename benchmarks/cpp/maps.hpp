// GNU's associative containers under the study's policies, and the workloads that several families share.
#pragma once
#include <ext/pb_ds/assoc_container.hpp>
#include <functional>

#include "worker.hpp"

namespace gnu = __gnu_pbds;
using NoValue = gnu::null_type;

// Grows at a load of 1 / Divisor, and shrinks at 1/8.
template <int Divisor>
struct LoadTrigger : gnu::hash_load_check_resize_trigger<> {
  LoadTrigger() : gnu::hash_load_check_resize_trigger<>(0.125f, 1.0f / Divisor) {}
};

struct Mask {
  using Range = gnu::direct_mask_range_hashing<>;
  using Sizes = gnu::hash_exponential_size_policy<>;
};

struct Mod {
  using Range = gnu::direct_mod_range_hashing<>;
  using Sizes = gnu::hash_prime_size_policy;
};

template <class Slots, int Divisor>
using Resizing = gnu::hash_standard_resize_policy<typename Slots::Sizes, LoadTrigger<Divisor>>;

template <class Key, class Value, class Slots, int Divisor, bool StoresHash = false>
using Chaining = gnu::cc_hash_table<Key, Value, std::hash<Key>, std::equal_to<Key>, typename Slots::Range,
                                    Resizing<Slots, Divisor>, StoresHash>;

template <class Key, class Value, class Slots, class Probe>
using Probing =
    gnu::gp_hash_table<Key, Value, std::hash<Key>, std::equal_to<Key>, typename Slots::Range, Probe, Resizing<Slots, 2>>;

template <class Key, class Value, class Tag>
using Tree = gnu::tree<Key, Value, std::less<Key>, Tag>;

// Adds keys to a set, or to a map with their indexes as the values.
template <class Container, class Key>
void fill(Container& container, const std::vector<Key>& keys) {
  for (size_t i = 0; i < keys.size(); i++) {
    if constexpr (std::is_convertible_v<Key, typename Container::value_type>) container.insert(keys[i]);
    else container[keys[i]] = i;
  }
}

template <class Container, class Key>
std::shared_ptr<Container> filled(const std::vector<Key>& keys) {
  auto container = std::make_shared<Container>();
  fill(*container, keys);
  return container;
}

// Gives the keys in each call's order, ready made, as queriesOf in find-workload.ts does. A word is held by reference.
template <class Key>
auto queriesOf(const std::vector<Key>& keys, const Inputs& inputs) {
  using Query = std::conditional_t<std::is_arithmetic_v<Key>, Key, std::reference_wrapper<const Key>>;
  return [all = inputs.inEachOrder([&](int index) { return Query(keys[index]); }),
          turn = size_t(0)]() mutable -> const std::vector<Query>& { return all[turn++ % all.size()]; };
}

// Words outlive the case.
template <class Map, int RepeatBits = 0, class Key>
Case findEach(Inputs& inputs, const std::vector<Key>& keys) {
  const int ops = inputs.size << RepeatBits;
  return timed(ops, [ops, nextQueries = queriesOf(keys, inputs), map = filled<Map>(keys)]() mutable {
    const auto& queries = nextQueries();
    uint32_t sum = 0;
    for (int i = 0; i < ops; i++) sum += map->find(queries[i >> RepeatBits])->second;
    return sum;
  });
}

template <class Map>
Case findWords(Inputs& inputs) {
  return findEach<Map>(inputs, inputs.words);
}

template <class Map>
Case insertWords(Inputs& inputs) {
  return timed(inputs.size, [&inputs] {
    Map map;
    for (int index : inputs.nextOrder()) map[inputs.words[index]] = index;
    return map.size();
  });
}
