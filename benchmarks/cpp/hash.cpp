#include <unordered_map>

#include "maps.hpp"

// Values are unsigned, so that sums may wrap. What a key maps to is its index.
using Index = uint32_t;
using Linear = gnu::linear_probe_fn<>;
using Quadratic = gnu::quadratic_probe_fn<>;

template <class Map>
struct FindInts {
  static Case make(Inputs& inputs) { return findEach<Map>(inputs, inputs.ints); }
};

template <class Map>
struct FindSkewedInts {
  static Case make(Inputs& inputs) {
    auto keys = inputs.ints;
    for (int32_t& key : keys) key = uint32_t(key) << 8;
    return findEach<Map>(inputs, keys);
  }
};

template <class Map>
struct SubscriptPresent {
  static Case make(Inputs& inputs) {
    return timed(inputs.size, [nextQueries = queriesOf(inputs.ints, inputs), map = filled<Map>(inputs.ints)]() mutable {
      uint32_t sum = 0;
      for (int32_t key : nextQueries()) sum += (*map)[key];
      return sum;
    });
  }
};

template <class Map>
struct SubscriptNew {
  static Case make(Inputs& inputs) {
    return timed(inputs.size, [&inputs, nextQueries = queriesOf(inputs.ints, inputs)]() mutable {
      Map map;
      uint32_t sum = 0;
      const int32_t* query = nextQueries().data();
      for (int index : inputs.nextOrder()) sum += map[*query++] = index;
      return sum;
    });
  }
};

template <class Container>
Case eraseAllButOne(Inputs& inputs) {
  auto build = [&](Container& container) {
    fill(container, inputs.ints);
    for (int i = 1; i < inputs.size; i++) container.erase(inputs.ints[i]);
  };
  return weighed<Container>(build, [](Container& container) { return container.size(); });
}

template <template <class> class Work>
std::map<std::string, Workload> onIntMaps() {
  return {
      {"n_hash_map_ncah", Work<std::unordered_map<int32_t, Index>>::make},
      {"cc_hash_mod_prime_1div1_nsth_map", Work<Chaining<int32_t, Index, Mod, 1>>::make},
      {"cc_hash_mod_prime_1div2_nsth_map", Work<Chaining<int32_t, Index, Mod, 2>>::make},
      {"cc_hash_mask_exp_1div1_nsth_map", Work<Chaining<int32_t, Index, Mask, 1>>::make},
      {"cc_hash_mask_exp_1div2_nsth_map", Work<Chaining<int32_t, Index, Mask, 2>>::make},
      {"gp_hash_mod_quadp_prime_1div2_nsth_map", Work<Probing<int32_t, Index, Mod, Quadratic>>::make},
      {"gp_hash_mask_linp_exp_1div2_nsth_map", Work<Probing<int32_t, Index, Mask, Linear>>::make},
  };
}

int main() {
  Workloads workloads;
  workloads["hash.text_find"] = {
      {"n_hash_map_ncah", findWords<std::unordered_map<Word, Index>>},
      {"cc_hash_mod_prime_1div1_nsth_map", findWords<Chaining<Word, Index, Mod, 1>>},
      {"cc_hash_mask_exp_1div2_sth_map", findWords<Chaining<Word, Index, Mask, 2, true>>},
      {"cc_hash_mask_exp_1div1_nsth_map", findWords<Chaining<Word, Index, Mask, 1>>},
      {"cc_hash_mask_exp_1div2_nsth_map", findWords<Chaining<Word, Index, Mask, 2>>},
  };
  workloads["hash.int_find"] = onIntMaps<FindInts>();
  workloads["hash.int_subscript_find"] = onIntMaps<SubscriptPresent>();
  workloads["hash.int_subscript_insert"] = onIntMaps<SubscriptNew>();
  workloads["hash.zlob_int_find"] = onIntMaps<FindSkewedInts>();
  workloads["hash.erase_mem"] = {
      {"n_hash_map_ncah", eraseAllButOne<std::unordered_map<int32_t, Index>>},
      {"cc_hash_mod_prime_1div1_nsth_map", eraseAllButOne<Chaining<int32_t, Index, Mod, 1>>},
      {"cc_hash_mask_exp_1div2_nsth_map", eraseAllButOne<Chaining<int32_t, Index, Mask, 2>>},
      {"gp_hash_mask_linp_exp_1div2_nsth_set", eraseAllButOne<Probing<int32_t, NoValue, Mask, Linear>>},
  };
  return Worker(workloads).serve();
}
