import { BTreeMap } from 'pbds-bench/containers';

/** Numbers that may repeat, with ranks. Each key's value is its count, and each node knows the total below it. */
class Multiset {
  #counts = new BTreeMap([], { nodeUpdate: { measure: (_, count) => count, combine: (a, b) => a + b } });

  add(key) {
    this.#counts.set(key, (this.#counts.get(key) ?? 0) + 1);
  }

  /** Deletes one copy. */
  delete(key) {
    const count = this.#counts.get(key);
    if (count > 1) this.#counts.set(key, count - 1);
    else this.#counts.delete(key);
  }

  /** How many are less than `key`. */
  rank(key) {
    let below = 0;
    for (let node = this.#counts.root(); node; node = key > node.key ? node.right : node.left) {
      if (key > node.key) below += (node.left?.metadata ?? 0) + node.value;
    }
    return below;
  }

  /** The one that has `rank` others before it. */
  at(rank) {
    for (let node = this.#counts.root(), rest = rank; node;) {
      const before = node.left?.metadata ?? 0;
      if (rest >= before && rest < before + node.value) return node.key;
      if (rest < before) node = node.left;
      else [rest, node] = [rest - before - node.value, node.right];
    }
    return undefined;
  }
}

const scores = new Multiset();
for (const score of [70, 95, 82, 70, 95, 70]) scores.add(score);
console.log(scores.rank(95), scores.at(2), scores.at(3)); // 4 70 82
scores.delete(70);
console.log(scores.rank(95), scores.at(2)); // 3 82
