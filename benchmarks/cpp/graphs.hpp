// The graphs of observe/graphs.ts.
#pragma once
#include <cmath>

#include "inputs.hpp"

struct Graph {
  std::vector<int32_t> starts{0}, targets, lengths, sources;

  template <class EdgesOf>
  Graph(int size, int nodesInCall, EdgesOf edgesOf) {
    for (int node = 0; node < size; node++) {
      edgesOf(node, [this](int target, int length) { targets.push_back(target), lengths.push_back(length); });
      starts.push_back(targets.size());
    }
    const int count = std::min((nodesInCall + size - 1) / size, size);
    for (int index = 0; index < count; index++) sources.push_back(int64_t(index) * size / count);
  }
};

inline void checkDense(int size) {
  if (size > 4000) throw std::runtime_error("This graph can have at most 4000 nodes. Give smaller --sizes.");
}

inline Graph roadGraph(int size, SeededInts draws) {
  const int width = std::ceil(std::sqrt(size));
  return Graph(size, 8000, [&](int node, auto add) {
    const int column = node % width;
    for (int target : {node - width, column > 0 ? node - 1 : -1, column < width - 1 ? node + 1 : -1, node + width})
      if (target >= 0 && target < size) add(target, 1 + draws.next() % 1000);
  });
}

inline Graph denseGraph(int size, SeededInts draws) {
  checkDense(size);
  return Graph(size, 2000, [&](int node, auto add) {
    for (int target = 0; target < size; target++)
      if (target != node) add(target, 1 + draws.next() % 1'000'000);
  });
}

inline Graph worstGraph(int size, SeededInts draws) {
  checkDense(size);
  return Graph(size, 1, [&](int node, auto add) {
    for (int target = node + 1; target < size; target++)
      add(target, target == node + 1 ? 1 : (size - node) * 1024 + draws.next() % 1000);
  });
}
