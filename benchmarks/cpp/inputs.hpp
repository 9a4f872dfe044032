// The keys and orders of src/worker/inputs.ts, made in the same way.
#pragma once
#include <algorithm>
#include <cstdint>
#include <numeric>
#include <sstream>

#include "request.hpp"

using Word = std::string;
using Order = std::vector<int32_t>;

class SeededInts {
 public:
  explicit SeededInts(uint32_t seed) : counter(scramble(seed)) {}
  uint32_t next() { return scramble(counter += 0x9e3779b9); }

 private:
  uint32_t counter;

  static uint32_t scramble(uint32_t bits) {
    bits = (bits ^ bits >> 16) * 0x85ebca6b;
    bits = (bits ^ bits >> 13) * 0xc2b2ae35;
    return bits ^ bits >> 16;
  }
};

struct Inputs {
  int size;
  uint32_t seed;
  bool isRandom;
  std::vector<int32_t> ints;
  std::vector<Word> words, distinctWords;

  Inputs(const Request& assignment, int size)
      : size(size),
        seed(assignment.number("seed")),
        isRandom(assignment.has("sequenceLength")),
        distinctWords(assignment.texts("distinctWords")) {
    SeededInts keys(seed), places(~seed);
    std::generate_n(std::back_inserter(ints), size, [&] { return keys.next(); });
    std::istringstream lines(assignment.text("wordLines"));
    for (Word word; int(words.size()) < size && std::getline(lines, word);) words.push_back(word);
    const int count = isRandom ? std::min((int(assignment.number("sequenceLength")) + size - 1) / size, 4096) : 1;
    orders.assign(count, Order(size));
    for (Order& order : orders) {
      for (int index = 0; index < size; index++) {
        const int place = isRandom ? uint64_t(places.next()) * (index + 1) >> 32 : index;
        order[index] = order[place];
        order[place] = index;
      }
    }
  }

  // For each order, what `pick` makes of each index in it.
  template <class Pick>
  auto inEachOrder(Pick pick) const {
    std::vector<std::vector<decltype(pick(0))>> all(orders.size());
    for (size_t at = 0; at < orders.size(); at++) {
      all[at].reserve(size);
      for (int index : orders[at]) all[at].push_back(pick(index));
    }
    return all;
  }

  // As in phrases.ts.
  std::vector<Word> phrases() const {
    std::vector<Word> all;
    const uint64_t count = distinctWords.size();
    for (uint64_t index = 0; int(index) < size; index++) {
      const uint64_t pair = (seed + index * 9'887'897) % (count * count);
      all.push_back(distinctWords[pair / count] + ' ' + distinctWords[pair % count]);
    }
    return all;
  }

  const Order& nextOrder() { return orders[turn++ % orders.size()]; }

 private:
  std::vector<Order> orders;
  size_t turn = 0;
};
