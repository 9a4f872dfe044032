import { OrderedWalk } from '../ordered/ordered-walk.js';
import type { OrderedStore } from '../ordered/ordered-store.js';
import type { TrieNode } from './trie-node.js';

type RootedStore<K, V> = OrderedStore<K, V> & { root: TrieNode<K, V> | undefined };

/** Descends to the entry of a given rank, telling `visit` each node passed and the child taken. */
export function nodeAtIndex<K, V>(
  root: TrieNode<K, V>,
  index: number,
  visit?: (node: TrieNode<K, V>, place: number) => void,
): TrieNode<K, V> {
  let node = root;
  for (let rest = index; node.spelling === undefined || rest-- > 0;) {
    let place = 0;
    for (; node.children[place]!.count <= rest; place++) rest -= node.children[place]!.count;
    visit?.(node, place);
    node = node.children[place]!;
  }
  return node;
}

/** Key order is preorder: a node's own entry comes before its children's. */
export class TrieWalk<K, V> extends OrderedWalk<K, V, RootedStore<K, V>> {
  private node: TrieNode<K, V> | undefined = undefined;
  /** Whether `node` has been given already. */
  private given = false;
  private ancestors: TrieNode<K, V>[] = [];
  private places: number[] = [];

  protected seek(index: number): void {
    this.ancestors = [];
    this.places = [];
    this.node = nodeAtIndex(this.store.root!, index, (node, place) => this.enter(node, place));
    this.given = false;
  }

  protected step(): void {
    let node = this.node!;
    if (this.given) {
      do node = this.reverse ? this.previous() : this.next(node);
      while (node.spelling === undefined);
    }
    this.node = node;
    this.given = true;
    this.key = node.key;
    this.value = node.value;
  }

  private enter(parent: TrieNode<K, V>, place: number): TrieNode<K, V> {
    this.ancestors.push(parent);
    this.places.push(place);
    return parent.children[place]!;
  }

  private next(node: TrieNode<K, V>): TrieNode<K, V> {
    let parent = node;
    let place = 0;
    while (place === parent.children.length) {
      parent = this.ancestors.pop()!;
      place = this.places.pop()! + 1;
    }
    return this.enter(parent, place);
  }

  private previous(): TrieNode<K, V> {
    let node = this.ancestors.pop()!;
    for (let place = this.places.pop()! - 1; place >= 0; place = node.children.length - 1) {
      node = this.enter(node, place);
    }
    return node;
  }
}
