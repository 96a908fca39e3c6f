// The close-up of a bounded search: room for so many vertices, the queue, and the list being read.

/** @import { Values } from "../types.js" */
/** @import { Closeup } from "./closeups.js" */
/** @import { Search } from "../model/search.js" */
import { el } from "../dom.js";
import { searchOf } from "../model/search.js";
import { counted, number, shortName } from "../model/text.js";

const MOST_SLOTS = 16;
const MOST_ENTRIES = 6;
/** @type {Closeup["legend"][number]} */
const WITNESS = ["witness", "witness"];

/**
 * @param {Values} options `limit` is how many vertices end the search. A `tester` has witnesses.
 * @returns {Closeup}
 */
export function bfsCloseup({ limit, tester }) {
  const element = el("section", "card closeup");
  return {
    element,
    legend: [
      ["queued", "queued"],
      ["current", "reading"],
      ["found", "read"],
      ...(tester ? [WITNESS] : []),
    ],
    draw({ reel, state }) {
      const search = searchOf(state.history);
      const name = (/** @type {number} */ v) => shortName(reel.nameOf(v));
      const looks = search.found.map((_, k) => (state.witness ? "witness" : look(search, k)));
      const chips = (/** @type {number} */ k) =>
        k < looks.length
          ? el("span", `chip ${looks[k]}`, name(search.found[k]))
          : el("span", "chip");
      const wall = el("span", search.outcome === "truncated" ? "wall hit" : "wall", "✂");
      element.replaceChildren(
        el("h3", "", "The search", el("span", "", summary(search, limit))),
        el("div", "chips", ...excerpt(limit, search.found.length, MOST_SLOTS, chips), wall),
        footer(search, name),
      );
      return { vertices: new Map(search.found.map((v, k) => [v, looks[k]])), edges: new Map() };
    },
  };
}

/**
 * @param {Search} search
 * @param {number} k A place in the order of finding.
 */
function look({ taken, outcome }, k) {
  if (k >= taken) return "queued";
  return k === taken - 1 && !outcome ? "current" : "found";
}

/**
 * @param {Search} search
 * @param {number} limit
 */
function summary({ found, taken }, limit) {
  if (!found.length) return `room for ${counted(limit, "vertex", "vertices")} each time`;
  const queue = `${number(found.length - taken)} in the queue`;
  return `${number(found.length)} found, ${queue}, cut off at ${number(limit)}`;
}

/**
 * @param {Search} search
 * @param {(v: number) => string} name
 */
function footer({ list, outcome, found, taken }, name) {
  if (outcome === "exhausted") {
    return el(
      "p",
      "outcome",
      `Whole component seen: ${counted(found.length, "vertex", "vertices")}`,
    );
  }
  if (outcome === "truncated") {
    return el("p", "outcome bad", `Cut off, with ${number(found.length - taken)} still queued`);
  }
  if (!list) return el("p", "");
  const entry = (/** @type {number} */ i) => {
    const read = list.read[i];
    if (!read) return el("span", "cell", "?");
    return el("span", read.fresh ? "cell fresh" : "cell old", name(read.w));
  };
  const cells = excerpt(list.degree, list.read.length, MOST_ENTRIES, entry);
  const owner = el("span", "chip current", name(list.v));
  return el("div", "list", "list of", owner, ...(cells.length ? cells : ["is empty"]));
}

/**
 * At most `room` of `total` items, keeping the latest of the `filled` ones in sight.
 * @param {number} total
 * @param {number} filled
 * @param {number} room
 * @param {(k: number) => HTMLElement} item
 */
function excerpt(total, filled, room, item) {
  const shown = total <= room ? total : room - 2;
  const first = Math.max(0, Math.min(filled - shown + 1, total - shown));
  const gap = (/** @type {number} */ count) =>
    count ? [el("span", "gap", `+${number(count)}`)] : [];
  const items = Array.from({ length: shown }, (_, k) => item(first + k));
  return [...gap(first), ...items, ...gap(total - first - shown)];
}
