/** @import { Step } from "./trace-window.js" */

/**
 * @typedef {object} Search A bounded breadth-first search, part of the way through.
 * @property {number[]} found In order. Those from `taken` on are the queue.
 * @property {number[]} distances Of each from the first.
 * @property {number} taken How many have left the queue.
 * @property {{v: number, degree: number, read: {w: number, fresh: boolean}[]} | null} list
 * @property {"truncated" | "exhausted" | null} outcome
 */

/**
 * @param {Step[]} history
 * @returns {Search}
 */
export function searchOf(history) {
  /** @type {Search} */
  const search = { found: [], distances: [], taken: 0, list: null, outcome: null };
  for (const { type, values } of history) {
    const kind = type.kind;
    if (kind === "sampled" || kind === "discovered") {
      search.found.push(values.u ?? values.w);
      search.distances.push((search.distances[search.taken - 1] ?? -1) + 1);
    }
    if (kind === "visited") {
      search.taken += 1;
      search.list = { v: values.v, degree: values.degree, read: [] };
    }
    if (kind === "asked" || kind === "discovered") {
      search.list?.read.push({ w: values.w, fresh: kind === "discovered" });
    }
    if (kind === "truncated" || kind === "exhausted") search.outcome = kind;
  }
  return search;
}
