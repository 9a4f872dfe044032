import { HeapNode, isolate, ownerOf, retire, type MaybeNode, type Owner } from './heap-node.js';
import type { HeapOrder } from './heap-order.js';
import type { HeapHandle, HeapStore } from './heap.js';
import { LinkPlan } from './link-plan.js';

/** The store of a linked heap: the handles and the counting that all four share. */
export abstract class NodeHeap<T> implements HeapStore<T>, Owner {
  /** A root that holds a top value. */
  protected top: MaybeNode<T> = undefined;
  size = 0;
  forward: Owner | undefined = undefined;

  constructor(readonly order: HeapOrder<T>) {}

  /** An empty store of the same kind and order. */
  abstract emptyCopy(): NodeHeap<T>;

  // Each of these either succeeds, or throws and leaves a valid heap of the same nodes.
  protected abstract insert(node: HeapNode<T>): void;
  protected abstract remove(node: HeapNode<T>): void;
  protected abstract change(node: HeapNode<T>, value: T): void;
  /** Takes the trees of `other`, which is not empty. */
  protected abstract meld(other: this): void;
  /** A node for each list of roots that `next` links. */
  protected abstract rootLists(): HeapNode<T>[];
  /** Makes the roots of a committed plan the whole heap. `top` is set already. */
  protected abstract takeRoots(plan: LinkPlan<T>): void;
  protected abstract forgetRoots(): void;

  push(value: T, priority?: unknown, array?: unknown): HeapHandle<T> {
    if (this.size === 0) this.order.admit(value, priority, array);
    const node = new HeapNode(value, this);
    this.insert(node);
    this.size++;
    return node;
  }

  peek(): T | undefined {
    return this.top?.value;
  }

  pop(): T | undefined {
    const { top } = this;
    if (top === undefined) return undefined;
    const { value } = top;
    this.discard(top);
    return value;
  }

  find(predicate: (value: T) => boolean): HeapHandle<T> | undefined {
    return this.nodes().find((node) => predicate(node.value));
  }

  modify(handle: HeapHandle<T>, value: T): void {
    const node = this.nodeOf(handle);
    if (this.size === 1) this.order.admit(value);
    this.change(node, value);
  }

  erase(handle: HeapHandle<T>): void {
    this.discard(this.nodeOf(handle));
  }

  clear(): void {
    for (const node of this.nodes()) retire(node);
    this.reset();
  }

  toArray(count = Infinity): T[] {
    return this.nodes(count).map((node) => node.value);
  }

  /**
   * Whether `value` is known not to be below the node's own. The same object may have been changed in place,
   * in either direction.
   */
  protected isRaise(node: HeapNode<T>, value: T): boolean {
    const isSameObject = (typeof value === 'object' || typeof value === 'function') && value === node.value;
    return !isSameObject && !this.order.isAbove(node.value, value);
  }

  protected commit(plan: LinkPlan<T>): void {
    plan.commit();
    this.top = plan.top;
    this.takeRoots(plan);
  }

  /** Leaves `other` only as a way to this store: its heap needs a new one. */
  absorb(other: this): void {
    this.meld(other);
    this.size += other.size;
    other.forward = this;
    other.reset();
  }

  extract(predicate: (value: T) => boolean, target: this | undefined): number {
    const [kept, matched]: [HeapNode<T>[], HeapNode<T>[]] = [[], []];
    for (const node of this.nodes()) (predicate(node.value) ? matched : kept).push(node);
    if (matched.length === 0) return 0;
    const keptPlan = this.planAfresh(kept);
    if (target === undefined) for (const node of matched) retire(node);
    else target.rebuild(matched, this.planAfresh(matched));
    this.rebuild(kept, keptPlan);
    return matched.length;
  }

  private planAfresh(nodes: HeapNode<T>[]): LinkPlan<T> {
    const plan = new LinkPlan(this.order);
    for (const node of nodes) plan.add(node, 0);
    plan.chooseTop();
    return plan;
  }

  /** Binomial trees are valid trees in all four heaps. */
  private rebuild(nodes: HeapNode<T>[], plan: LinkPlan<T>): void {
    for (const node of nodes) {
      isolate(node);
      node.owner = this;
    }
    this.size = nodes.length;
    this.commit(plan);
  }

  private reset(): void {
    this.top = undefined;
    this.size = 0;
    this.forgetRoots();
  }

  private discard(node: HeapNode<T>): void {
    this.remove(node);
    retire(node);
    this.size--;
  }

  private nodes(count = Infinity): HeapNode<T>[] {
    const nodes = this.rootLists();
    for (const { child, next } of nodes) {
      if (nodes.length >= count) return nodes.slice(0, count);
      if (child !== undefined) nodes.push(child);
      if (next !== undefined) nodes.push(next);
    }
    return nodes;
  }

  owns(handle: HeapHandle<T>): handle is HeapNode<T> {
    return handle instanceof HeapNode && ownerOf(handle) === this;
  }

  private nodeOf(handle: HeapHandle<T>): HeapNode<T> {
    if (this.owns(handle)) return handle;
    throw new RangeError(
      "This handle's value is not in this heap: it has left, or is in another. See has(handle).",
    );
  }
}
