// Counts the bytes that are asked of the allocator. It replaces the global operators, so a program includes it once.
#pragma once
#include <cstdlib>
#include <new>
#include <unordered_map>
#include <utility>

using Ledger = std::unordered_map<void*, size_t>;

// Null except during a weighing, and while the ledger itself allocates.
inline Ledger* openLedger = nullptr;

void* operator new(size_t bytes) {
  void* block = std::malloc(bytes ? bytes : 1);
  if (!block) throw std::bad_alloc();
  if (Ledger* ledger = std::exchange(openLedger, nullptr)) {
    (*ledger)[block] = bytes;
    openLedger = ledger;
  }
  return block;
}

void operator delete(void* block) noexcept {
  if (Ledger* ledger = std::exchange(openLedger, nullptr)) {
    ledger->erase(block);
    openLedger = ledger;
  }
  std::free(block);
}

void operator delete(void* block, size_t) noexcept { operator delete(block); }

// The bytes that `build` allocated and did not free.
template <class Build>
double bytesKeptBy(Build build) {
  Ledger ledger;
  openLedger = &ledger;
  build();
  openLedger = nullptr;
  double bytes = 0;
  for (const auto& block : ledger) bytes += block.second;
  return bytes;
}
