// What a sample of the partition oracle has found out, as a pure function of its steps.

/** @import { Step } from "./trace-window.js" */

/**
 * @typedef {object} Piece A piece, a whole part, or what a search has found so far.
 * @property {number[]} vertices The one whose turn it is comes first.
 * @property {[number, number][]} edges Once it is carved, its cut edges are here too, inner ends first.
 */

/** @typedef {Piece & {v: number, rank: number}} Turn */

/**
 * @typedef {object} PartitionState
 * @property {Turn[]} stack Those that are open, each waiting for the next.
 * @property {Map<number, Piece>} parts By the vertex that carved each. Scraps stay apart until
 *   the sample's part is whole.
 * @property {Piece | null} part The one that a step last spoke of.
 * @property {boolean} whole Whether that is the sample's own part, with its scraps.
 * @property {number[] | null} best The sample's own part's best set, once it is solved.
 */

/**
 * @param {Step[]} history
 * @returns {PartitionState}
 */
export function partitionAt(history) {
  /** @type {PartitionState} */
  const known = { stack: [], parts: new Map(), part: null, whole: false, best: null };
  for (const { type, values } of history) {
    const { v, w, rank, part, edges = [] } = values;
    if (type.kind === "called") known.stack.push({ v, rank, vertices: [], edges: [] });
    if (type.kind === "returned") known.stack.pop();
    if (type.kind === "abridged") known.stack.length = 0;
    if (values.joins) {
      known.stack.at(-1)?.vertices.push(w ?? v);
      known.stack.at(-1)?.edges.push(...edges);
    }
    if (part) {
      known.part = { vertices: part, edges };
      known.whole = values.u !== undefined;
      if (known.whole) for (const member of part) known.parts.delete(member);
      known.parts.set(v, known.part);
    }
    known.best = values.best ?? known.best;
  }
  return known;
}

/**
 * @param {Piece} piece
 * @param {[number, number]} edge
 */
export function isCut({ vertices }, [, end]) {
  return !vertices.includes(end);
}
