// What each vertex of a sample has revealed of its list, folded from the sample's steps.

/** @import { Values } from "../types.js" */
/** @import { Step } from "./trace-window.js" */
import { edgeKey } from "./trace-window.js";

/** @typedef {{a: number, b: number, rank: number, status: "left" | "open" | "in" | "out"}} Edge */
/** @typedef {{degree: number, mark: number, read: number}} List It knows all ranks below `mark`. */
/** @typedef {{v: number, limit: number | null}} Call Is v matched by a rank below the limit? */

/**
 * @typedef {object} Revealed
 * @property {Call[]} stack From the sampled vertex. A call stays for the step that ends it.
 * @property {Map<number, List>} lists
 * @property {Map<string, Edge>} edges By `edgeKey`.
 */

/**
 * @param {Step[]} history
 * @returns {Revealed}
 */
export function revealedBy(history) {
  /** @type {Revealed} */
  let known = nothing();
  let ended = false;
  for (const { type, values } of history) {
    if (ended) known.stack.pop();
    ended = type.kind === "returned";
    if (type.kind === "abridged") known = nothing();
    else apply(known, type.kind, values);
  }
  return known;
}

/** @returns {Revealed} */
function nothing() {
  return { stack: [], lists: new Map(), edges: new Map() };
}

/**
 * @param {Revealed} known
 * @param {string} kind
 * @param {Values} values
 */
function apply({ stack, lists, edges }, kind, values) {
  /** @type {(rank: number, a: number, b: number, status?: Edge["status"]) => void} */
  const note = (rank, a, b, status) => {
    const key = edgeKey(a, b);
    edges.set(key, { a, b, rank, status: status ?? edges.get(key)?.status ?? "left" });
  };
  const { u, v, w, a, b, rank, degree, mark, read } = values;
  if (values.left) {
    lists.set(v, { degree, mark, read });
    for (const edge of values.left) note(edge[0], edge[1], edge[2]);
    for (const edge of values.dropped) note(edge[0], edge[1], edge[2], "out");
  }
  const list = lists.get(v);
  if (kind === "sampled") stack.push({ v: u, limit: null });
  else if (kind === "told" && list) list.mark = mark ?? list.mark;
  else if (kind === "asked" && list) {
    list.read += 1;
    note(rank, v, w);
  } else if (kind === "called") {
    stack.push({ v: b, limit: rank });
    note(rank, a, b, "open");
  } else if (values.answer !== undefined) note(rank, a, b, values.answer ? "in" : "out");
}

/**
 * Where a list's first interval ends: the power of two that leaves it one or two edges on average.
 * @param {number} degree
 */
export function firstMark(degree) {
  return 2 ** (1 - degree.toString(2).length);
}

/**
 * The intervals that a list has revealed, lowest first.
 * @param {List} list
 * @returns {[number, number][]}
 */
export function intervalsOf({ degree, mark }) {
  /** @type {[number, number][]} */
  const intervals = [];
  for (let [low, high] = [0, firstMark(degree)]; high <= mark; [low, high] = [high, 2 * high]) {
    intervals.push([low, high]);
  }
  return intervals;
}

/**
 * The highest rank on an axis for these calls: a power of two, with room for each next interval.
 * @param {Call[]} calls
 * @param {Map<number, List>} lists
 */
export function axisEnd(calls, lists) {
  const needs = calls.flatMap(({ v, limit }) => {
    const list = lists.get(v);
    return [limit ?? 0, list ? Math.max(2 * list.mark, 4 * firstMark(list.degree)) : 0];
  });
  return Math.min(1, 2 ** Math.ceil(Math.log2(Math.max(0, ...needs) || 1)));
}
