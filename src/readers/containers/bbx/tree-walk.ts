import { LIMITS } from '../../../core/limits.js';
import type { Lose } from './keyed-stream.js';
import type { PlaceSet } from './place-set.js';

/** A node of an index, with only its live entries: stale ones follow them on the disk. */
export interface IndexNode {
  readonly offset: number;
  readonly bytes: Buffer;
  readonly count: number;
}

/** Neighbouring entries of one node, from `first` up to but not including `end`. */
export interface EntryRun {
  readonly node: IndexNode;
  readonly first: number;
  readonly end: number;
}

export interface Tree {
  /** 0 where the tree is empty. */
  readonly root: number;
  readonly visited: PlaceSet;
  /** Null where no sound node is there. */
  nodeAt(offset: number): IndexNode | null;
  /** The child before entry `index`, or after the last; 0 where there is none. */
  childOf(node: IndexNode, index: number): number;
}

/** The entries of a B-tree in order. Its inner nodes hold live entries too. */
export function* walkTree(tree: Tree, lose: Lose): Generator<EntryRun> {
  const path: { readonly node: IndexNode; next: number }[] = [];
  const descend = (from: number): void => {
    for (let offset = from; offset !== 0; ) {
      const node = path.length < LIMITS.nestingDepth ? tree.nodeAt(offset) : null;
      if (node === null || !tree.visited.add(offset)) {
        lose(node === null ? brokenIndex(offset) : loopingIndex(offset));
        return;
      }
      path.push({ node, next: 0 });
      offset = tree.childOf(node, 0);
    }
  };
  descend(tree.root);
  for (let top = path.at(-1); top !== undefined; top = path.at(-1)) {
    const { node, next: first } = top;
    if (first >= node.count) {
      path.pop();
      continue;
    }
    let child = 0;
    while (child === 0 && top.next < node.count) {
      top.next += 1;
      child = tree.childOf(node, top.next);
    }
    yield { node, first, end: top.next };
    descend(child);
  }
}

export function brokenIndex(offset: number): string {
  return `has a broken index at byte ${offset}, and the records filed there cannot be reached`;
}

export function loopingIndex(offset: number): string {
  return `has an index that loops back to byte ${offset}, in place of some of its records`;
}

export function keysOutOfOrder(offset: number): string {
  return `has keys out of order at byte ${offset}, so its index cannot be trusted`;
}
