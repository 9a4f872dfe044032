// Directed graphs in which each source reaches every node. cpp/graphs.hpp makes the same ones.
import { seededInts } from '../../src/system/random.js';

export interface Graph {
  /** A node's edges are those from its start up to the next node's. */
  starts: Int32Array;
  targets: Int32Array;
  lengths: Int32Array;
  /** One call searches from each. */
  sources: number[];
}

/** Such a graph has 16 million edges. */
const mostDenseNodes = 4000;
/** A small graph is searched from several sources, so that the processor cannot learn the one search by heart. */
const leastNodesInCall = 8000;

function graphOf(
  size: number,
  sourceCount: number,
  edgesOf: (node: number, add: (target: number, length: number) => void) => void,
): Graph {
  const [starts, targets, lengths]: [number[], number[], number[]] = [[0], [], []];
  for (let node = 0; node < size; node++) {
    edgesOf(node, (target, length) => void (targets.push(target), lengths.push(length)));
    starts.push(targets.length);
  }
  return {
    starts: Int32Array.from(starts),
    targets: Int32Array.from(targets),
    lengths: Int32Array.from(lengths),
    sources: Array.from({ length: sourceCount }, (_, index) => Math.floor((index * size) / sourceCount)),
  };
}

function drawsBelow(limit: number, seed: number): () => number {
  const next = seededInts(seed);
  return () => (next() >>> 0) % limit;
}

function checkDense(size: number): void {
  if (size > mostDenseNodes)
    throw new Error(
      `This graph has about n² edges, so n can be at most ${mostDenseNodes}. Give smaller --sizes.`,
    );
}

/** A square grid. */
export function roadGraph(size: number, seed: number): Graph {
  const [width, draw] = [Math.ceil(Math.sqrt(size)), drawsBelow(1000, seed)];
  return graphOf(size, Math.min(Math.ceil(leastNodesInCall / size), size), (node, add) => {
    const column = node % width;
    for (const target of [
      node - width,
      column > 0 ? node - 1 : -1,
      column < width - 1 ? node + 1 : -1,
      node + width,
    ])
      if (target >= 0 && target < size) add(target, 1 + draw());
  });
}

export function denseGraph(size: number, seed: number): Graph {
  checkDense(size);
  const draw = drawsBelow(1_000_000, seed);
  return graphOf(size, Math.min(Math.ceil(leastNodesInCall / 4 / size), size), (node, add) => {
    for (let target = 0; target < size; target++) if (target !== node) add(target, 1 + draw());
  });
}

/** The nodes are settled in their order, and each finds a shorter way to all that are left, in a new random ranking. */
export function worstGraph(size: number, seed: number): Graph {
  checkDense(size);
  const draw = drawsBelow(1000, seed);
  return graphOf(size, 1, (node, add) => {
    for (let target = node + 1; target < size; target++)
      add(target, target === node + 1 ? 1 : (size - node) * 1024 + draw());
  });
}
