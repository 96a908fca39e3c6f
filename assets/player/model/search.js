/** @import { Step } from "./reel.js" */

/**
 * @typedef {object} Search A bounded breadth-first search, part of the way through.
 * @property {number[]} found In order. Those from `taken` on are the queue.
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
  const search = { found: [], taken: 0, list: null, outcome: null };
  for (const { type, values } of history) {
    const kind = type.kind;
    if (kind === "sampled") search.found.push(values.u);
    if (kind === "discovered") search.found.push(values.w);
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
